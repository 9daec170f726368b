using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using QapSharp.Common;

namespace QapSharp.Ui;

internal sealed record Named(string Name);

/// <summary>What the page can ask. A change answers with the whole new state.</summary>
internal sealed class Routes(Workspace workspace, Store store)
{
    private const string HeaderOfTheEdition = "Qap-Edition";

    private static readonly SemaphoreSlim OneAtATime = new(1);

    private Scenario Open => workspace.Now.Project.Scenario;

    public void Map(IEndpointRouteBuilder routes)
    {
        MapQuestions(routes);
        routes.MapPost("/stop", async () =>
        {
            await workspace.StopAsync();
            return new StateView(workspace.Now, store);
        });
        RouteGroupBuilder changes = routes.MapGroup("").AddEndpointFilter(ChangeAsync);
        new ProjectRoutes(workspace, store).Map(changes);
        new InputRoutes(workspace).Map(changes);
        new WorkRoutes(workspace).Map(changes);
    }

    public async Task ExplainErrorsAsync(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (Exception error) when (!context.Response.HasStarted)
        {
            string message = error switch
            {
                InvalidInputException refusal => Advice.InThePagesWords(refusal.Diagnostic, Open.Reading.Inputs),
                BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge } => Inputs.Limits,
                OutOfMemoryException => "There is not enough memory for this problem.",
                _ => $"That did not work: {error.Message}",
            };
            await Results.BadRequest(new { Error = message }).ExecuteAsync(context);
        }
    }

    /// <summary>A tab says which edition it shows, so that it cannot change what it has not seen.</summary>
    private async ValueTask<object?> ChangeAsync(EndpointFilterInvocationContext context, EndpointFilterDelegate next)
    {
        await OneAtATime.WaitAsync();
        try
        {
            if (context.HttpContext.Request.Headers[HeaderOfTheEdition] is [string seen]
                && seen != Wording.Number(workspace.Now.Edition))
            {
                throw new InvalidInputException(
                    "Another tab has just changed this project, so your change was not made. "
                    + "If you still want it, make it again.");
            }

            await next(context);
            return context.HttpContext.Response.StatusCode == StatusCodes.Status200OK
                ? new StateView(workspace.Now, store)
                : Results.Empty;
        }
        finally
        {
            OneAtATime.Release();
        }
    }

    private void MapQuestions(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/state", (long? since) => workspace.Now is var now && now.Version == since
            ? Results.NoContent()
            : Results.Ok(new StateView(now, store)));
        routes.MapGet("/cells", (string table, int? top, int? left) => CellsView.Of(Open.Reading, table, top, left));
        routes.MapGet("/today", () => Picture.Of(Open, isOfToday: true));
        routes.MapGet("/flows", (int facility) => FlowView.Of(Open.Require(), facility));
        routes.MapGet("/rules", (int facility) => RuleView.Of(Open, facility).ToArray());
        routes.MapGet("/usual", () => Open.Reading.List?.UsualTexts());
        routes.MapGet("/comparison", () => ComparisonView.Of(workspace.Now.Project));
        routes.MapPost("/trial", (Move move) => TrialView.Of(Open, move));
        routes.MapGet("/handout/{name}", (string name) =>
            Results.Text(new Handouts(workspace.Now.Project).Make(name), "text/html; charset=utf-8"));
        routes.MapGet("/download/{name}", (string name) =>
            Results.File(new Downloads(store).Make(name, Open), fileDownloadName: name));
    }
}
