using System.Numerics;

namespace QapSharp.Shapes;

/// <summary>
/// A problem in a hall, as the search reads it. The departments are numbered first, and then the fixed facilities.
/// Every rectangle has an aisle on its right and above it, and so has the hall. Threads share it.
/// </summary>
internal sealed record HallModel
{
    // Spare area below this share of the floor is not worth placing.
    private const double LeastSpare = 0.002;
    private const int FewestSpareLeaves = 3, DepartmentsPerSpareLeaf = 4;

    // As a share of the mean, so that a department without flows still keeps its shape.
    private const double LeastStiffness = 0.5;

    public HallModel(ShapeProblem problem, Hall hall)
    {
        (Problem, Hall, Floor, Blocked) = (problem, hall, Obstacles.FloorOf(hall), Obstacles.Of(problem, hall.Aisle));
        IReadOnlyList<Facility> all = problem.Facilities;
        FacilityOf = [.. Enumerable.Range(0, all.Count).OrderBy(facility => all[facility].Fixed is not null)];
        Departments = [.. all.Where(each => each.Fixed is null).Select(each => Department.Of(problem, each, hall))];
        int[] numberOf = [.. Enumerable.Range(0, all.Count).OrderBy(number => FacilityOf[number])];
        Rules =
        [
            .. from rule in problem.Rules
               let other = numberOf[rule.Other ?? rule.Facility]
               where Math.Min(numberOf[rule.Facility], other) < Size
               select rule with { Facility = numberOf[rule.Facility], Other = other },
        ];
        Stride = (all.Count + Vector<float>.Count - 1) / Vector<float>.Count * Vector<float>.Count;
        Flows = new float[all.Count * Stride];
        foreach ((int from, int to, decimal value) in problem.Flows.NonZeros().Where(flow => flow.Row != flow.Column))
        {
            (int first, int second) = (numberOf[from], numberOf[to]);
            Flows[(first * Stride) + second] = Flows[(second * Stride) + first] += (float)value;
        }

        double[] own = [.. Enumerable.Range(0, Size).Select(i => Flows.Skip(i * Stride).Take(Stride).Sum(Math.Abs))];
        MeanFlow = own.Average() is > 0 and double mean ? mean : 1;
        Stiffness = Array.ConvertAll(own, flow => flow + (LeastStiffness * MeanFlow));
        MeanSide = Math.Sqrt(Departments.Average(each => each.Area));
        double free = Obstacles.FreeArea(Floor, Blocked), spare = free - Departments.Sum(each => each.Need);
        Spare = spare > LeastSpare * free ? spare : 0;
        Leaves = Size + (Spare == 0 ? 0 : FewestSpareLeaves + (Size / DepartmentsPerSpareLeaf));
        NeedsSlack = Spare > 0 && (Blocked.Length > 0 || hall.Aisle > 0);
    }

    public ShapeProblem Problem { get; }

    public Hall Hall { get; }

    public Rect Floor { get; }

    public Rect[] Blocked { get; }

    /// <summary>By the search's numbers, the problem's.</summary>
    public int[] FacilityOf { get; }

    public Department[] Departments { get; }

    public int Size => Departments.Length;

    /// <summary>In the search's numbers. One on a single facility has that for its other too.</summary>
    public ShapeRule[] Rules { get; }

    /// <summary>The length of a row of <see cref="Flows"/>, which is whole vectors.</summary>
    public int Stride { get; }

    /// <summary>Both directions together.</summary>
    public float[] Flows { get; }

    /// <summary>Of all of one department's flows together.</summary>
    public double MeanFlow { get; }

    /// <summary>
    /// What a unit of a department's misfit weighs. A busy one gains more by it, so it must pay more.
    /// </summary>
    public double[] Stiffness { get; }

    public double MeanSide { get; }

    public double Spare { get; }

    /// <summary>
    /// The departments, and pieces of spare floor. Each of those can take any shape, so a few will do.
    /// </summary>
    public int Leaves { get; }

    /// <summary>Whether a department may need a cell that is larger than itself.</summary>
    public bool NeedsSlack { get; init; }
}
