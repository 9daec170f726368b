using System.Net;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace QapSharp.Ui;

/// <summary>Serves the planner's page to this machine.</summary>
internal static class Server
{
    private static readonly TimeSpan TimeToShutDown = TimeSpan.FromSeconds(2);

    /// <summary>Serves until it is cancelled. It announces its address and its folder. The port 0 is any.</summary>
    /// <exception cref="IOException">The port cannot be used.</exception>
    public static async Task RunAsync(int port, Action<string, string> announce, CancellationToken cancellation)
    {
        // An empty builder takes no address from the environment, or from a file in the working folder.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(
            new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(IPAddress.Loopback, port);
            kestrel.Limits.MaxRequestBodySize = Inputs.MostBytes;
        });
        builder.Services.AddRoutingCore();
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeToShutDown);
        builder.Services.ConfigureHttpJsonOptions(json =>
        {
            json.SerializerOptions.Converters.Add(
                new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false));
            json.SerializerOptions.RespectNullableAnnotations = true;
        });

        await using WebApplication app = builder.Build();
        var store = new Store();
        using var workspace = new Workspace(store);
        var routes = new Routes(workspace, store);
        var gate = new Gate();
        app.Use(gate.AdmitAsync);
        app.Use(routes.ExplainErrorsAsync);
        app.UseRouting();
        Assets.Map(app, gate.Token);
        routes.Map(app);

        await app.StartAsync(cancellation);
        announce($"{app.Urls.Single()}/?token={gate.Token}", store.Root);
        await app.WaitForShutdownAsync(cancellation);
    }
}
