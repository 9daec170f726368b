using QapSharp.Common;

namespace QapSharp.Ui;

/// <summary>The tables that a user types where there is no file.</summary>
internal static class TypedTables
{
    private const int MostAtOnce = 500, MostSeats = 1_000;

    /// <summary>They join any that are there, whether typed or from a file.</summary>
    public static Scenario AddTables(Scenario scenario, int count, int seats, int least)
    {
        if (count is < 1 or > MostAtOnce || seats is < 1 or > MostSeats)
        {
            throw new InvalidInputException($"Give from 1 to {MostAtOnce} tables, with 1 to {MostSeats} seats each.");
        }

        Inputs inputs = scenario.Reading.Inputs;
        inputs = inputs.Has(Use.Locations)
            ? inputs
            : inputs.WithOwn("Tables", Use.Locations, Grid.Of(["Table", "Seats", "Minimum"]));
        string table = inputs.Chosen(Use.Locations)!.Table;
        Grid grid = inputs.GridOf(table);
        (int ofNames, int ofSeats) = inputs.Own(Use.Locations) is null
            ? (ColumnOf(Roles.Name), ColumnOf("capacity"))
            : (0, 1);
        Grid ofEach = Grid.Of().With(1, ofSeats, Wording.Number(seats));
        ofEach = least > 1 && inputs.Own(Use.Locations) is not null
            ? ofEach.With(1, ofSeats + 1, Wording.Number(Math.Min(least, seats)))
            : ofEach;
        IEnumerable<string> names = Enumerable.Range(1, int.MaxValue)
            .Select(number => $"Table {Wording.Number(number)}")
            .Except(grid.Rows.SelectMany(row => row), StringComparer.OrdinalIgnoreCase);
        IEnumerable<string[]> rows = names.Take(count)
            .Select(name => ofEach.With(1, ofNames, name).Rows[0]);
        return scenario.With(inputs.With(table, grid.WithRows(rows), firstChanged: grid.Rows.Count + 1));

        int ColumnOf(string use) => Grid.ColumnOf(
            scenario.Reading.Tables.First(each => each.Choice.Use == Use.Locations).Account?.Columns
                .FirstOrDefault(column => column.Use == use)?.Letter
            ?? throw new InvalidInputException($"Add them as rows of {table}."));
    }

    /// <summary>It begins with the departments in the order of their list, for the user to put right.</summary>
    public static Scenario AddFlows(Scenario scenario)
    {
        NameList list = scenario.Reading.List ?? throw new InvalidInputException("Add the list first.");
        string[] names = [.. list.Outline.Rows.Select(list.NameIn)];
        IEnumerable<string[]> rows = names.Zip(names.Skip(1), (from, to) => new[] { from, to, "0" });
        return scenario.With(
            scenario.Reading.Inputs.WithOwn("Flows", Use.Flows, Grid.Of([["From", "To", "Amount"], .. rows])));
    }
}
