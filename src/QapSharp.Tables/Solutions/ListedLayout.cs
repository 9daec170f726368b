namespace QapSharp.Tables;

/// <summary>The column of a list of people that says where each is today. A newcomer has a blank there.</summary>
internal sealed record ListedLayout(Header List, int Column, List<(Row Row, string Name)> People)
{
    public int[] Read(Problem problem)
    {
        var layout = new AssignmentTable(problem);
        foreach ((Row row, string name) in People.Where(IsPlaced))
        {
            string place = List.Sheet.Name(row, Column, "location");
            bool isATablesNumber = !layout.Knows(place) && layout.Knows(Seating.Prefix + place);
            List.Sheet.At(row.At(Column), () => layout.Add(name, isATablesNumber ? Seating.Prefix + place : place));
        }

        return layout.SoFar;
    }

    private bool IsPlaced((Row Row, string Name) person) =>
        !PeopleTitles.IsNothing(person.Row[Column]) && !Titles.Is(person.Row[Column].Text, ["new", "tbd"]);
}
