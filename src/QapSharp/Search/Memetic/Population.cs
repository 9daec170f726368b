using QapSharp.Search.Parameters;

namespace QapSharp.Search.Memetic;

internal sealed record Member(int[] Layout, long Cost);

/// <summary>Good layouts, best first, that are kept a given distance apart.</summary>
internal sealed class Population(ILayoutMetric metric, int capacity)
{
    private readonly List<Member> members = [];

    public int Count => members.Count;

    /// <summary>The number of members that suits an epoch with this many children.</summary>
    public static int SizeFor(double children, PopulationParameters parameters)
    {
        const double ChildrenPerMember = 3, UsualMembers = 8;
        double fewest = Math.Min(children / ChildrenPerMember, UsualMembers);
        double wanted = Math.Max(fewest, parameters.MembersPerRootOfChildren * Math.Sqrt(children));
        return (int)Math.Clamp(wanted, 1, parameters.MostMembers);
    }

    /// <summary>The worst members leave if there is no longer room for them.</summary>
    public void Resize(int room)
    {
        capacity = room;
        members.RemoveRange(Math.Min(room, Count), Math.Max(0, Count - room));
    }

    public Member this[int rank] => members[rank];

    /// <summary>
    /// A newcomer must beat every member within <paramref name="radius"/> of it, and replaces them all or, if there is none,
    /// the worst. Gives 0 if it lost, and else up to 1, by its rank.
    /// </summary>
    public double Admit(Member newcomer, double radius)
    {
        int rank = members.FindLastIndex(member => member.Cost <= newcomer.Cost) + 1;
        if (rank == capacity || members.FindIndex(0, rank, IsNear) >= 0)
        {
            return 0;
        }

        double reward = 1 - ((double)rank / Math.Min(capacity, members.Count + 1));
        if (members.RemoveAll(IsNear) == 0 && members.Count == capacity)
        {
            members.RemoveAt(capacity - 1);
        }

        members.Insert(rank, newcomer);
        return reward;

        bool IsNear(Member member) => metric.Distance(newcomer.Layout, member.Layout) <= radius;
    }
}
