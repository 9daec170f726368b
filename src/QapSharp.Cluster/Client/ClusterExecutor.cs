using QapSharp.Studies;

namespace QapSharp.Cluster;

/// <summary>Makes a batch's runs on the cluster. A lost run goes back to the head of the queue, and gives the same result elsewhere.</summary>
internal sealed class ClusterExecutor(ClusterSettings settings) : IRunExecutor
{
    private readonly ClusterClient client = new(settings);

    public IReadOnlyCollection<string> Machines => [.. client.Workers.Values.Select(worker => worker.Machine).Distinct()];

    public void Execute(IReadOnlyList<RunJob> jobs, Action<RunJob, RunOutcome> finished, CancellationToken cancellation)
    {
        var errands = new BatchErrands(jobs, finished);
        client.Use(async () => _ = await new Dispatcher(client, errands, settings.Note).Run(cancellation) ? 0 : throw client.NoWorker(), cancellation).GetAwaiter().GetResult();
    }

    private sealed class BatchErrands(IReadOnlyList<RunJob> jobs, Action<RunJob, RunOutcome> finished) : IErrands
    {
        private readonly Dictionary<Problem, PackedProblem> packed = jobs.Select(job => job.Problem).Distinct().ToDictionary(problem => problem, PackedProblem.Of);
        private readonly PriorityQueue<int, int> waiting = new(Enumerable.Range(0, jobs.Count).Select(index => (index, index)));
        private int done;

        public bool IsComplete => done == jobs.Count;

        public List<Job> Take(WorkerInfo worker, int holding, IReadOnlyCollection<WorkerInfo> team)
        {
            // Spare jobs hide the round trip, but near the end they would wait here while another worker idles.
            int wanted = worker.Threads * (waiting.Count > 4 * team.Sum(other => other.Threads) ? 2 : 1);
            var taken = new List<Job>();
            while (holding + taken.Count < wanted && waiting.TryDequeue(out int index, out _))
            {
                taken.Add(new Job(index, packed[jobs[index].Problem].Hash, jobs[index].Request));
            }

            return taken;
        }

        public PackedProblem ProblemOf(string hash) => packed.Values.First(problem => problem.Hash == hash);

        public void Finished(Job job, RunOutcome outcome)
        {
            if (outcome.StopReason == StopReason.Cancelled)
            {
                Lost(job);
                return;
            }

            Verification.Check(jobs[(int)job.Id].Problem, outcome.Permutation, outcome.Cost);
            finished(jobs[(int)job.Id], outcome);
            done++;
        }

        public void Lost(Job job) => waiting.Enqueue((int)job.Id, (int)job.Id);
    }
}
