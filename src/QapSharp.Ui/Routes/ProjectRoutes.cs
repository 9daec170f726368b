using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace QapSharp.Ui;

/// <summary>Changes to projects and their scenarios.</summary>
internal sealed class ProjectRoutes(Workspace workspace, Store store)
{
    public void Map(RouteGroupBuilder changes)
    {
        changes.MapPost("/example", (Named example) => workspace.Begin(Examples.Open(example.Name)));
        changes.MapPost("/clear", Close);
        changes.MapPost("/open", (Named project) => workspace.Open(project.Name));
        changes.MapPost("/delete", (Named project) =>
        {
            store.FolderOf(project.Name).Delete();
            Close();
        });
        changes.MapPost("/title", (Named title) => workspace.Change(project => project.Titled(title.Name)));
        changes.MapPost("/scenario/add", () => workspace.Change(project => project.WithACopy()));
        changes.MapPost(
            "/scenario/show", (Which which) => workspace.Change(project => project.Showing(which.Scenario)));
        changes.MapPost(
            "/scenario/remove", (Which which) => workspace.Change(project => project.Without(which.Scenario)));
        changes.MapPost("/scenario/rename", (Which which) =>
            workspace.Change(project => project.WithScenarioNamed(which.Scenario, which.Name ?? "")));
        changes.MapPost("/undo", workspace.Undo);
        changes.MapPost("/redo", workspace.Redo);
    }

    private void Close() => workspace.Begin(Project.Of(new Inputs()));

    private sealed record Which(int Scenario, string? Name);
}
