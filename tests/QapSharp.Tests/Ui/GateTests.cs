using System.Net;
using System.Net.NetworkInformation;

namespace QapSharp.Tests.Ui;

public class GateTests(Served served) : IClassFixture<Served>
{
    [Fact]
    public void ItListensOnTheLoopbackAddressAlone() => Assert.Equal(
        [IPAddress.Loopback],
        IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners()
            .Where(listener => listener.Port == served.Address.Port)
            .Select(listener => listener.Address));

    [Theory]
    [InlineData("/")]
    [InlineData("/state")]
    [InlineData("/page/app.js")]
    [InlineData("/?token=")]
    [InlineData("/00000000000000000000000000000000/state")]
    public async Task NothingIsServedWithoutTheToken(string path) =>
        Assert.Equal(HttpStatusCode.Forbidden, (await served.Client.GetAsync(path)).StatusCode);

    [Theory]
    [InlineData("Host", "example.test:PORT", HttpStatusCode.Forbidden)]
    [InlineData("Host", "localhost:PORT", HttpStatusCode.OK)]
    [InlineData("Origin", "http://example.test", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "http://127.0.0.1:1", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "null", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "http://127.0.0.1:PORT", HttpStatusCode.OK)]
    public async Task AForeignHostOrOriginIsRefusedEvenWithIt(string header, string value, HttpStatusCode expected)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, served.Address);
        request.Headers.Add(header, value.Replace("PORT", $"{served.Address.Port}"));

        Assert.Equal(expected, (await served.Client.SendAsync(request)).StatusCode);
    }

    [Fact]
    public void APortThatIsTakenIsRefused()
    {
        using var scratch = new Scratch();
        string[] command = [.. Child.QapCommand, "ui", "--no-browser", "--port", $"{served.Address.Port}"];
        using var second = new Child(command[0], command[1..], ("QAP_DATA", scratch["data"]));

        second.Finish().Refused("Cannot use the port");
    }

    [Fact]
    public void TheCommandAsksItsHostForTheBaseRuntimeAlone() => Assert.DoesNotContain(
        "AspNetCore", File.ReadAllText(Path.ChangeExtension(Child.QapDll, ".runtimeconfig.json")));
}
