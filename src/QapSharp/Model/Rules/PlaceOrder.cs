namespace QapSharp.Model;

/// <summary>The locations from the roomiest down, so that those that hold any one size come first.</summary>
internal sealed class PlaceOrder
{
    private readonly long[]? fallingCapacities;

    public PlaceOrder(int count, IReadOnlyList<decimal>? capacities)
    {
        Places = Permutations.Identity(count);
        if (capacities is not null)
        {
            fallingCapacities = Array.ConvertAll(Places, place => -Room.ToUnits(capacities[place]));
            Array.Sort(fallingCapacities, Places);
        }

        Ranks = Permutations.Inverse(Places);
    }

    public int[] Places { get; }

    public int[] Ranks { get; }

    /// <summary>How many locations hold this size.</summary>
    public int CountHolding(decimal size)
    {
        (int low, int high) = (0, Places.Length);
        if (fallingCapacities is null)
        {
            return high;
        }

        for (long key = -Room.ToUnits(size); low < high;)
        {
            int middle = (low + high) / 2;
            (low, high) = fallingCapacities[middle] <= key ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
