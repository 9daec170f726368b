using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;

namespace QapSharp.Ui;

/// <summary>What the page can ask. A change answers with the whole new state.</summary>
internal static class Routes
{
    public static void Map(IEndpointRouteBuilder routes, Workspace workspace)
    {
        MapQuestions(routes, workspace);
        RouteGroupBuilder changes = routes.MapGroup("").AddEndpointFilter(async (context, next) =>
        {
            await next(context);
            return context.HttpContext.Response.StatusCode == StatusCodes.Status200OK
                ? StateView.Of(workspace.Now)
                : Results.Empty;
        });
        MapInputs(changes, workspace);
        MapWork(changes, workspace);
    }

    public static async Task ExplainErrorsAsync(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (Exception error) when (!context.Response.HasStarted)
        {
            string message = error switch
            {
                InvalidInputException refusal => Advice.InThePagesWords(refusal.Diagnostic),
                BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge } => Inputs.Limits,
                OutOfMemoryException => "There is not enough memory for this problem.",
                _ => $"That did not work: {error.Message}",
            };
            await Results.BadRequest(new { Error = message }).ExecuteAsync(context);
        }
    }

    private static void MapQuestions(IEndpointRouteBuilder routes, Workspace workspace)
    {
        routes.MapGet("/state", (long? since) => workspace.Now is var now && now.Version == since
            ? Results.NoContent()
            : Results.Ok(StateView.Of(now)));
        routes.MapGet("/cells", (string table, int? top, int? left) =>
            CellsView.Of(workspace.Now.Project.Reading, table, top, left));
        routes.MapGet("/today", () => LayoutView.PictureOfToday(workspace.Now.Project.Require()));
        routes.MapGet("/flows", (int facility) => FlowView.Of(workspace.Now.Project.Require(), facility));
        routes.MapPost("/trial", (Move move) => TrialView.Of(new Trial(workspace.Now.Project.Require(), move)));
        routes.MapGet("/download/{name}", (string name) =>
            Results.File(Downloads.Make(name, workspace.Now.Project), fileDownloadName: name));
    }

    private static void MapInputs(RouteGroupBuilder changes, Workspace workspace)
    {
        changes.MapPost("/files", async (HttpRequest request) =>
        {
            Dictionary<string, byte[]> files = await UploadsAsync(request);
            Reread(inputs => inputs.With(files));
        });
        changes.MapPost("/example", (Named example) => workspace.Change(_ => Project.Of(Examples.Open(example.Name))));
        changes.MapPost("/clear", () => workspace.Change(_ => Project.Of(new Inputs())));
        changes.MapPost("/remove", (Named file) => Reread(inputs => inputs.Without(file.Name)));
        changes.MapPost("/table", (Choice choice) =>
            workspace.Change(project => project.With(project.Reading.InputsWith(choice))));
        changes.MapPost("/raise", (Named plan) => Reread(inputs => inputs.WithOnTop(plan.Name)));
        changes.MapPost("/settings", (Fields settings) => Reread(inputs => inputs with { Settings = settings }));

        void Reread(Func<Inputs, Inputs> change) =>
            workspace.Change(project => project.With(change(project.Reading.Inputs)));
    }

    private static void MapWork(RouteGroupBuilder changes, Workspace workspace)
    {
        changes.MapPost("/solve", (Duration limit) => workspace.Solve(limit.Seconds));
        changes.MapPost("/stop", workspace.StopAsync);
        changes.MapPost("/undo", workspace.Undo);
        changes.MapPost("/redo", workspace.Redo);
        changes.MapPost("/move", (Move move) => Edit(draft => new Trial(draft, move).Accept()));
        changes.MapPost("/pin", (Pin pin) => Edit(draft => draft.WithPin(pin.Facility, pin.IsPinned)));
        changes.MapPost("/limit", (Limit limit) => Edit(draft => draft.WithMostMoves(limit.Moves)));
        changes.MapPost("/today", () => Edit(draft => draft.WithLayoutAsToday()));

        void Edit(Func<Draft, Draft> change) =>
            workspace.Change(project => project with { Draft = change(project.Require()) });
    }

    private static async Task<Dictionary<string, byte[]>> UploadsAsync(HttpRequest request)
    {
        var limits = new FormOptions { MultipartBodyLengthLimit = Inputs.MostBytes };
        IFormCollection form = await request.ReadFormAsync(limits);
        Dictionary<string, byte[]> files = [];
        foreach (IFormFile file in form.Files)
        {
            await using Stream stream = file.OpenReadStream();
            await stream.ReadExactlyAsync(files[Path.GetFileName(file.FileName)] = new byte[file.Length]);
        }

        return files;
    }

    private sealed record Named(string Name);

    private sealed record Duration(double? Seconds);

    private sealed record Pin(int Facility, bool IsPinned);

    private sealed record Limit(int? Moves);
}
