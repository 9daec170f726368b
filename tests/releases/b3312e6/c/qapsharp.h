/* The C interface of QapSharp.Native. Request.cs and Message.cs list the keys of its JSON, which are in snake_case.
 * It serves the Python package, and changes together with it. Several threads may each run jobs of their own. */
#ifndef QAPSHARP_H
#define QAPSHARP_H

#include <stdint.h>

/* Numbers that a request refers to by their place in the list of arrays. */
typedef struct {
    const void *data;
    int64_t length;
    int64_t is_whole; /* 1 for int64_t, and 0 for double */
} qap_array;

/* Begins a job on a thread of its own, and stores its number, or 0 if it could not begin.
 * The arrays' data must stay in place until qap_close. */
void qap_start(const char *request, const qap_array *arrays, int32_t count, int64_t *job);

/* Waits for the job's next message, which stays valid until the next call. It gives NULL if none came in time.
 * Any message but "progress" is the last. */
const char *qap_wait(int64_t job, int32_t milliseconds);

/* Asks the search to end. Its result follows as usual. */
void qap_stop(int64_t job);

/* Ends the job without waiting for it, and frees it. The arrays are not read again. */
void qap_close(int64_t job);

#endif
