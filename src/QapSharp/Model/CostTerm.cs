using QapSharp.Model;

namespace QapSharp;

/// <summary>
/// A further term of the cost, Σ flows[i, j] · distances[p[i], p[j]]: a second criterion, or a layer of two graphs.
/// </summary>
public sealed class CostTerm(ProblemMatrix flows, ProblemMatrix distances)
{
    /// <summary>Facility × facility or, if it is crossed, facility × location.</summary>
    public ProblemMatrix Flows { get; } = flows ?? throw new ArgumentNullException(nameof(flows));

    /// <summary>Location × location or, if it is crossed, location × facility.</summary>
    public ProblemMatrix Distances { get; } = distances ?? throw new ArgumentNullException(nameof(distances));

    /// <summary>
    /// Whether it is Σ flows[i, p[j]] · distances[p[i], j], as for the edges that run between two graphs to be matched.
    /// </summary>
    public bool IsCrossed { get; init; }

    internal void Check(int facilities, int locations, int number)
    {
        (int, int)[] wanted = IsCrossed
            ? [(facilities, locations), (locations, facilities)]
            : [(facilities, facilities), (locations, locations)];
        foreach ((ProblemMatrix matrix, (int rows, int columns)) in new[] { Flows, Distances }.Zip(wanted))
        {
            if ((matrix.Rows, matrix.Columns) != (rows, columns))
            {
                throw new InvalidInputException(
                    $"A matrix of term {number} is {matrix.Rows} × {matrix.Columns}, and must be {rows} × {columns}.");
            }
        }
    }

    /// <summary>The matrices of a crossed term are padded to squares.</summary>
    internal Costing ToCosting()
    {
        int n = Distances.Rows;
        return IsCrossed
            ? new(Padded(Flows.Cells), Padded(Distances.Cells), placementCosts: null, shares: false, isCrossed: true)
            : new(Flows.Cells, Distances.Cells, placementCosts: null, shares: false);

        Matrix Padded(Matrix cells) => cells.Rows == cells.Columns
            ? cells
            : DenseMatrix.FromUnits(n, n, cells.Scale, (i, j) => i < cells.Rows && j < cells.Columns ? cells[i, j] : 0);
    }
}
