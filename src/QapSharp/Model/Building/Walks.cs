using System.Runtime.CompilerServices;

namespace QapSharp.Model;

/// <summary>
/// The shortest walks from some cells to all others. With only two lengths of edge, Dijkstra's search needs no heap:
/// the cells that each kind reaches wait in a queue of their own, which stays in order.
/// </summary>
internal sealed class Walks(Ways onFoot, Ways byLift, double floorCost)
{
    public const int Unreached = -1;

    private readonly Queue byStep = new(onFoot.Cells), byRide = new(onFoot.Cells);

    /// <summary>By cell. Steps and rides are counted apart, so that their total is exact.</summary>
    public int[] Steps { get; } = new int[onFoot.Cells];

    /// <inheritdoc cref="Steps"/>
    public int[] Rides { get; } = new int[onFoot.Cells];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void From(params ReadOnlySpan<int> starts)
    {
        Array.Fill(Steps, Unreached);
        byStep.Clear();
        byRide.Clear();
        foreach (int start in starts)
        {
            byStep.Offer(start, steps: 0, rides: 0);
        }

        while (!byStep.IsEmpty || !byRide.IsEmpty)
        {
            bool rides = byStep.IsEmpty || (!byRide.IsEmpty && LengthOf(byRide.Next) < LengthOf(byStep.Next));
            Arrival here = (rides ? byRide : byStep).Take();
            if (Steps[here.Cell] != Unreached)
            {
                continue;
            }

            (Steps[here.Cell], Rides[here.Cell]) = (here.Steps, here.Rides);
            foreach (int cell in onFoot.From(here.Cell))
            {
                byStep.Offer(cell, here.Steps + 1, here.Rides);
            }

            foreach (int cell in byLift.From(here.Cell))
            {
                byRide.Offer(cell, here.Steps, here.Rides + 1);
            }
        }
    }

    private double LengthOf(Arrival arrival) => arrival.Steps + (arrival.Rides * floorCost);

    private readonly record struct Arrival(int Cell, int Steps, int Rides);

    /// <summary>A cell's first arrival in one queue is its shortest there, so later ones are left out.</summary>
    private sealed class Queue(int cells)
    {
        private readonly Arrival[] arrivals = new Arrival[cells];
        private readonly bool[] hasArrived = new bool[cells];
        private int head, tail;

        public bool IsEmpty => head == tail;

        public Arrival Next => arrivals[head];

        public Arrival Take() => arrivals[head++];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Offer(int cell, int steps, int rides)
        {
            if (!hasArrived[cell])
            {
                hasArrived[cell] = true;
                arrivals[tail++] = new Arrival(cell, steps, rides);
            }
        }

        public void Clear()
        {
            Array.Clear(hasArrived);
            head = tail = 0;
        }
    }
}
