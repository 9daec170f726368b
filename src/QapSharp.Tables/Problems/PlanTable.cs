namespace QapSharp.Tables;

/// <summary>Reads a floor that is drawn in cells.</summary>
internal static class PlanTable
{
    public const string Wall = "#", Lift = "^";

    public static void Read(TableSource source, Draft draft)
    {
        Sheet sheet = source.RequireCells();
        List<Mark> written = new PlanMarks(sheet, source.Note).Find();
        List<Mark> marks = Interpret(written.ConvertAll(AsALandmarkIfNamed), sheet, source.Note);
        List<Mark> locations = marks.FindAll(mark => mark.IsName);
        LikelyLandmarks.Tell(locations, source, draft);
        locations.ForEach(location => AddLocation(location, sheet, draft));

        // Lifts join by their cells, so a plan counts from the corner of its sheet or of its range.
        Spot corner = sheet.Range?.First ?? new Spot(1, 0);
        string title = TitleOf(sheet, source.Options);
        sheet.Within(() => draft.Builder.AddFloorPlan(title, PlanGrid.Draw(marks, corner)));
        draft.AddZone(title);
        draft.UnitOfLength = () => Measures.Steps;
        var range = new CellRange(corner, written.Box().Last);
        source.Account(
            new Reading(sheet, TableForm.Matrix, "floor plan", []) { Range = range },
            locations.Select(location => new[] { location.Text }),
            ("locations", locations.Count),
            ("walls", Count(MarkKind.Wall)),
            ("lifts", Count(MarkKind.Lift)));

        Mark AsALandmarkIfNamed(Mark mark) =>
            mark.IsName && draft.Landmarks.Resembles(mark.Text) ? mark with { Kind = MarkKind.Landmark } : mark;

        long Count(MarkKind kind) => marks.Where(mark => mark.Kind == kind).Sum(mark => mark.Range.Area());
    }

    /// <summary>The walls, lifts, open floor and names, without what is written about them.</summary>
    private static List<Mark> Interpret(List<Mark> written, Sheet sheet, Action<Diagnostic> note)
    {
        List<Mark> marks = PlanSigns.Read(written, sheet, note);
        var style = new NameStyle(marks);
        var captions = new PlanCaptions(sheet, style, note);
        marks = captions.WithoutTitles(marks);
        marks = captions.WithoutLegends(marks);
        PlanSigns.RefuseWallsInNames(marks, sheet);
        marks = WallRuns.Spread(marks, sheet);
        marks = captions.WithoutCutOffTexts(marks);
        new PlanDoubts(marks, style, sheet).Find().ForEach(note);
        return marks;
    }

    private static void AddLocation(Mark location, Sheet sheet, Draft draft)
    {
        if (draft.Locations.FindExact(location.Text) >= 0)
        {
            throw sheet.Error(
                location.First,
                $"the location '{location.Text}' is drawn twice. A location is one cell, with a name of its own. "
                + $"A wall is {Wall}, and open floor is blank or a dot.");
        }

        draft.Locations.Add(location.Text);
    }

    /// <summary>The name of its sheet or its file, with any range.</summary>
    private static string TitleOf(Sheet sheet, TableOptions options)
    {
        string name = sheet.Kind == SheetKind.Worksheet
            ? TableAddress.Parse(sheet.Address, options).Part!
            : Path.GetFileNameWithoutExtension(sheet.Address);
        return sheet.Range is { } range && range.First != new Spot(1, 0) ? $"{name} {range}" : name;
    }
}
