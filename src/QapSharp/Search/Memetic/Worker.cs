using QapSharp.Moves;
using QapSharp.Search.Annealing;
using QapSharp.Search.Starts;
using QapSharp.Search.Tabu;

namespace QapSharp.Search.Memetic;

/// <summary>One thread's improvers. Each is made when first needed, and keeps nothing from one job to the next.</summary>
internal sealed class Worker(Run run, Neighbourhood neighbourhood, SwapFilter? filter, WorkModel model, Lazy<SpectralStart> spectral)
{
    private const double SpectralShare = 0.1;

    private ShortTabu? tabu;
    private FieldAnnealer? annealer;
    private DirectAnnealer? direct;

    private Field Field => field ??= neighbourhood.CreateField();

    /// <summary>Leaves the result in the walk, and gives the temperatures if it used any.</summary>
    public Temperatures? Improve(Assignment job, Walk walk)
    {
        int[] start = job.Layout is { } given ? [.. given]
            : job.Structured ? spectral.Value.Create(SpectralShare * job.Effort.Work, walk.Random, run.Poll)
            : walk.Random.Permutation(run.Instance.Size);
        run.Instance.MakeLegal(start, walk.Random);
        switch (job.Arm.Method)
        {
            case Method.Tabu:
                (tabu ??= new ShortTabu(neighbourhood, Field, filter)).Improve(start, walk);
                return null;
            case Method.DirectAnnealing:
                (direct ??= new DirectAnnealer(run.Instance, neighbourhood.Couplings, filter)).Heat = job.Arm.Heat;
                direct.Improve(start, walk);
                return null;
            default:
                annealer ??= new FieldAnnealer(Field, filter, model);
                (annealer.Heat, annealer.Range) = (job.Arm.Heat, job.Range);
                annealer.Improve(start, walk);
                return annealer.Range;
        }
    }
}
