/* A program written against the release. It calls all four functions, and prints the last message of two jobs. */
#include <stdio.h>

#include "qapsharp.h"

static const int64_t flows[] = {0, 5, 2, 1, 0, 0, 3, 0, 0, 0, 0, 7, 4, 0, 0, 0};
static const double points[] = {0, 1.5, 4, 9, 9.25};

static const char *solvable =
    "{\"problem\": {\"flows\": {\"name\": \"flows\", \"kind\": \"dense\", \"rows\": 4, \"columns\": 4, \"values\": 0},"
    " \"distances\": {\"name\": \"distances\", \"kind\": \"points\", \"rows\": 5, \"columns\": 1, \"values\": 1,"
    " \"metric\": \"manhattan\"}, \"rules\": [{\"facility\": 0, \"kind\": \"pin\", \"locations\": [1]}]},"
    " \"search\": {\"algorithm\": \"exact\", \"time\": 600, \"seed\": 1, \"threads\": 1}, \"before\": [1, 0, 2, 3]}";

static int run(const char *request) {
    const qap_array arrays[] = {{flows, 16, 1}, {points, 5, 0}};
    const char *message = NULL;
    int64_t job;

    qap_start(request, arrays, 2, &job);
    if (job == 0) {
        return 1;
    }
    while (message == NULL) {
        message = qap_wait(job, 100);
    }
    puts(message);
    qap_stop(job);
    qap_close(job);
    return 0;
}

int main(void) {
    return run(solvable) || run("{\"search\": {\"seed\": 1e99}}");
}
