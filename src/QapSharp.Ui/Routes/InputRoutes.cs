using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;

namespace QapSharp.Ui;

/// <summary>Changes to the files, to how they are read, and to their cells.</summary>
internal sealed class InputRoutes(Workspace workspace)
{
    public void Map(RouteGroupBuilder changes)
    {
        changes.MapPost("/files", async (HttpRequest request) => Add(await UploadsAsync(request)));
        changes.MapPost("/job", (Chosen chosen) => Reread(inputs => inputs.With(chosen.Job)));
        changes.MapPost("/remove", (Named file) => Reread(inputs => inputs.Without(file.Name)));
        changes.MapPost("/table", (Choice choice) => Edit(open => open.With(open.Reading.InputsWith(choice))));
        changes.MapPost("/raise", (Named plan) => Reread(inputs => inputs.WithOnTop(plan.Name)));
        changes.MapPost("/settings", (Fields settings) => Reread(inputs => inputs with { Settings = settings }));
        changes.MapPost("/scale", (Scale scale) => Reread(inputs => inputs with { Scale = Checked(scale) }));
        changes.MapPost("/role", (RoleOf column) =>
            Edit(open => open.With(open.Reading.Inputs.With(ListOf(open).With(column.Letter, column.Role)))));

        changes.MapPost("/cell", (CellEdit edit) => Edit(open => new CellEdits(open).Set(edit)));
        changes.MapPost("/row/remove", (RowOf row) => Edit(open => new CellEdits(open).RemoveRow(row.Table, row.Row)));
        changes.MapPost("/newcomer", (Fields texts) => Edit(open => new CellEdits(open).AddToTheList(texts)));
        changes.MapPost("/append", (Named table) => Edit(open => new CellEdits(open).Append(table.Name)));
        changes.MapPost(
            "/titles", () => Edit(open => open.With(FirstLook.WithTitles(ListOf(open), open.Reading.Inputs))));
        changes.MapPost("/name", (NameChange change) => Edit((change with { To = change.To?.Trim() }).ApplyTo));
        changes.MapPost(
            "/rule", (NewRule rule) => Edit(open => OwnRules.Add(open, rule.Facility, rule.Key, rule.Target)));
        changes.MapPost("/paint", (Stroke stroke) => Edit(open => FloorEdits.Paint(open, stroke)));
        changes.MapPost(
            "/add/desks", (Block desks) =>
                Edit(open => FloorEdits.AddDesks(open, desks.Count, desks.Each, desks.IsNew)));
        changes.MapPost(
            "/add/tables", (Block tables) =>
                Edit(open => TypedTables.AddTables(open, tables.Count, tables.Each, tables.Least)));
        changes.MapPost("/add/flows", () => Edit(TypedTables.AddFlows));
    }

    private static NameList ListOf(Scenario scenario) =>
        scenario.Reading.List ?? throw new InvalidInputException("There is no list.");

    private static Scale Checked(Scale scale) => scale is { Unit: "m" or "ft", Cell: > 0 }
        ? scale
        : throw new InvalidInputException("A cell must be more than 0, in m or ft.");

    /// <summary>They are held in memory, which needs no temporary folder.</summary>
    private static async Task<Upload[]> UploadsAsync(HttpRequest request)
    {
        var limits =
            new FormOptions { MultipartBodyLengthLimit = Inputs.MostBytes, MemoryBufferThreshold = Inputs.MostBytes };
        IFormCollection form = await request.ReadFormAsync(limits);
        Dictionary<string, byte[]> files = [];
        foreach (IFormFile file in form.Files)
        {
            await using Stream stream = file.OpenReadStream();
            await stream.ReadExactlyAsync(files[Path.GetFileName(file.FileName)] = new byte[file.Length]);
        }

        return [.. files.Select(file => new Upload(file.Key, file.Value))];
    }

    /// <summary>A whole problem is a new project, and so are the first files, and any after an example.</summary>
    private void Add(Upload[] uploads)
    {
        Project project = workspace.Now.Project;
        Inputs inputs = project.Scenario.Reading.Inputs;
        if (project.IsAnExample || uploads.Any(upload => upload.IsAWholeProblem))
        {
            // A workbook does not say which job it was, but the user may just have.
            Job? job = inputs.Files.IsEmpty && uploads.Any(upload => upload.HasSettings) ? inputs.Job : null;
            workspace.Begin(Project.Of(new Inputs { Job = job }.With(uploads)));
        }
        else if (inputs.Files.IsEmpty && project.Scenarios.Count == 1)
        {
            workspace.Begin(Project.Of(inputs.With(uploads)));
        }
        else
        {
            Reread(earlier => earlier.With(uploads));
        }
    }

    private void Edit(Func<Scenario, Scenario> change) =>
        workspace.Change(project => project.With(change(project.Scenario)));

    private void Reread(Func<Inputs, Inputs> change) => Edit(open => open.With(change(open.Reading.Inputs)));

    private sealed record Chosen(Job Job);

    private sealed record RoleOf(string Letter, string Role);

    private sealed record RowOf(string Table, int Row);

    private sealed record NewRule(int Facility, string Key, string Target);

    /// <summary>So many tables or rows, with so many seats each. Rows may be on a new floor.</summary>
    private sealed record Block(int Count, int Each, int Least = 0, bool IsNew = false);
}
