namespace QapSharp.Reports;

/// <summary>The report's picture by itself, for a page of your own. It keeps its geometry between layouts.</summary>
public sealed class LayoutDrawing
{
    private const double NarrowWidth = 720, FullWidth = 1000;
    private const int MostLocationsInNarrowWidth = 20;

    private readonly Scene scene;
    private readonly ILayoutView view;

    /// <summary>Prepares to draw layouts of a problem.</summary>
    /// <exception cref="InvalidInputException">It has more than <see cref="Problem.MaxSize"/> locations.</exception>
    public LayoutDrawing(Problem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        scene = new Scene(problem, mayTurn: false);
        view = ILayoutView.For(scene, problem.LocationCount > MostLocationsInNarrowWidth ? FullWidth : NarrowWidth);
    }

    /// <summary>The report's style sheet, which the picture needs.</summary>
    public static string Style => Page.Style();

    /// <summary>
    /// The picture as HTML, and a caption as text. It marks those who stand elsewhere in the layout before. An element
    /// with <c>data-location</c> is each location, and one with <c>data-facility</c>, the same or within it, each
    /// facility. Both count from 0. Any other detail may change between releases.
    /// </summary>
    public (string Html, string Caption) Draw(LayoutSummary layout)
    {
        ArgumentNullException.ThrowIfNull(layout);
        return Draw(layout.Permutation, layout.Before);
    }

    /// <summary>
    /// The same for layouts in which some have no location, and are <see cref="MoveLimit.Newcomer"/>.
    /// </summary>
    /// <exception cref="InvalidInputException">A layout is not one of this problem.</exception>
    public (string Html, string Caption) Draw(IReadOnlyList<int> layout, IReadOnlyList<int>? before)
    {
        ArgumentNullException.ThrowIfNull(layout);
        int[] places = Checked(layout);

        // A newcomer is not among those who move.
        int[]? earlier = before is null
            ? null
            : [.. Checked(before).Select((home, i) => home == MoveLimit.Newcomer ? places[i] : home)];
        var pairs = new PairRanking(scene, places);
        return (view.Draw(places, earlier, pairs), view.Caption(places, earlier, pairs));
    }

    private int[] Checked(IReadOnlyList<int> layout)
    {
        Problem problem = scene.Problem;
        int[] taken = [.. layout.Where(place => place != MoveLimit.Newcomer)];
        bool isALayout = layout.Count == problem.FacilityCount
            && taken.All(place => (uint)place < problem.LocationCount)
            && (problem.Shares || taken.Distinct().Count() == taken.Length);
        return isALayout ? [.. layout] : throw new InvalidInputException("The layout is not one of this problem.");
    }
}
