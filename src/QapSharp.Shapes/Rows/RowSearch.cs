namespace QapSharp.Shapes;

/// <summary>A memetic search over lineups. One row that is short enough is then proven.</summary>
internal sealed class RowSearch(RowModel model, Walk walk)
{
    // After so many children in a row that bring nothing, the population begins anew.
    private const int MembersForOneRow = 40, MembersForSeveral = 24, IdleChildren = 200;

    // A child has up to so many chains moved at random. In several rows each goes up to a third of the way.
    private const int MostKicks = 10, KicksPerRow = 3;
    private const double PatiencePerPair = 1e5;

    // Descents find no good order of a long row with few flows. The core's search does, if lengths are left aside.
    private const int FewestForTheCore = 150;
    private const double DensestForTheCore = 0.1, ShareOfTheCore = 0.3;

    private static readonly TimeSpan ShareWithoutABudget = TimeSpan.FromSeconds(1);

    private readonly RandomSource random = walk.Random;
    private readonly LineDescent line = new(model, walk);
    private readonly RowsDescent rows = new(model, walk);
    private readonly int chains = model.Chains.Length;
    private readonly int members = model.Site.Count == 1 ? MembersForOneRow : MembersForSeveral;
    private readonly List<Lineup> population = [];

    public void Search(IReadOnlyList<Box>? start)
    {
        walk.Patience = PatiencePerPair * model.Size * model.Size * model.Site.Count;
        Admit(start is null ? Fresh(FirstOrder()) : model.FromBoxes(start));
        if (walk.IsTheFirst && RowProof.Takes(model))
        {
            Prove();
        }

        for (int idle = 0; walk.GoesOn;)
        {
            bool isFull = population.Count == members;
            bool isNew = Admit(isFull ? Child() : Fresh(random.Permutation(chains)));
            idle = isNew ? 0 : idle + 1;
            if (idle == IdleChildren)
            {
                population.Clear();
                idle = 0;
            }
        }
    }

    private void Prove()
    {
        // A short limit may end the proof, so some more descents come first.
        walk.Patience = double.PositiveInfinity;
        while (population.Count < members && walk.Iterations < members * chains * chains && walk.GoesOn)
        {
            Admit(Fresh(random.Permutation(chains)));
        }

        if (new RowProof(model, walk).Solve() is { } best)
        {
            walk.Offer(best.Cost, model.ToBoxes(best));
            walk.Run.End(StopReason.Optimal);
        }
    }

    private int[] FirstOrder()
    {
        Stop limits = walk.Run.Limits;
        if (model.Size < FewestForTheCore || model.Density > DensestForTheCore)
        {
            return random.Permutation(chains);
        }

        var share = new Stop
        {
            Time = ShareOfTheCore * limits.Time,
            Effort = ShareOfTheCore * limits.Effort,
            Iterations = limits.Iterations / walk.Run.Threads,
        };
        share = share == new Stop() ? new Stop { Effort = ShareWithoutABudget } : share;
        IReadOnlyList<int> places = Solver.Solve(
            new Problem(model.Problem.Flows, ProblemMatrix.Grid(model.Size)),
            new SolveOptions { Stop = share, Seed = random.Next(int.MaxValue), Threads = 1, SkipBound = true },
            walk.Run.Cancellation).Permutation;
        walk.Spend(0, share.Effort?.TotalNanoseconds ?? 0);
        return [.. Enumerable.Range(0, chains).OrderBy(chain => places[model.Chains[chain].Machines[0]])];
    }

    /// <summary>A good order of one row is a good start for several.</summary>
    private Lineup Fresh(int[] order)
    {
        if (!model.IsOnePlainRow && chains == model.Size)
        {
            line.Improve(order);
        }

        return model.Deal(order, new bool[chains]);
    }

    /// <summary>Improves a lineup, and says whether it has joined the population.</summary>
    private bool Admit(Lineup raw)
    {
        Lineup lineup = model.IsOnePlainRow ? raw with { Cost = line.Improve(raw.Rows[0]) } : rows.Improve(raw);
        if (walk.IsANewBest(lineup.Cost + model.LeastGain))
        {
            walk.Offer(lineup.Cost, model.ToBoxes(lineup));
        }

        bool isFull = population.Count == members;
        Lineup? worst = isFull ? population.MaxBy(member => member.Cost) : null;
        bool isKnown = population.Exists(member => Math.Abs(member.Cost - lineup.Cost) <= model.LeastGain);
        if (isFull && (isKnown || lineup.Cost > worst!.Cost))
        {
            return false;
        }

        population.Remove(worst!);
        population.Add(lineup);
        return true;
    }

    /// <summary>A stretch of the mother stays in its place, and the rest follows the father's order.</summary>
    private Lineup Child()
    {
        (Lineup mother, Lineup father) = (population[random.Next(members)], population[random.Next(members)]);
        int[] kept = model.OrderOf(mother), others = Aligned(model.OrderOf(father), kept);
        int end = 1 + random.Next(chains), begin = random.Next(2) == 0 ? 0 : random.Next(end);
        HashSet<int> stretch = [.. kept[begin..end]];
        List<int> order = [.. others.Where(chain => !stretch.Contains(chain))];
        order.InsertRange(begin, kept[begin..end]);
        for (int kicks = random.Next(MostKicks); kicks >= 0; kicks--)
        {
            int from = random.Next(chains), chain = order[from];
            order.RemoveAt(from);
            order.Insert(PlaceAfterAKick(from), chain);
        }

        bool[] isTurned = [.. mother.IsTurned];
        int turned = random.Next(chains);
        isTurned[turned] ^= model.Chains[turned].CanTurn;
        bool keepsRows = model.Site.Count > 1 && random.Next(2) == 0;
        return model.Deal(order, isTurned, keepsRows ? RowOf : null);

        int RowOf(int chain) =>
            Array.FindIndex((stretch.Contains(chain) ? mother : father).Rows, row => row.Contains(chain));
    }

    /// <summary>
    /// In one row a descent finds how far from the middle a machine belongs, but not on which side. So it crosses over.
    /// </summary>
    private int PlaceAfterAKick(int from)
    {
        int span = 1 + (chains / KicksPerRow);
        return model.Site.Count == 1
            ? chains - 1 - from
            : Math.Clamp(from + random.Next((2 * span) + 1) - span, 0, chains - 1);
    }

    /// <summary>An order and its mirror image cost about the same, and breed badly.</summary>
    private int[] Aligned(int[] order, int[] reference)
    {
        var rank = new double[chains];
        foreach ((int place, int chain) in reference.Index())
        {
            rank[chain] = place - ((chains - 1) / 2.0);
        }

        return order.Select((chain, place) => place * rank[chain]).Sum() < 0 ? [.. order.Reverse()] : order;
    }
}
