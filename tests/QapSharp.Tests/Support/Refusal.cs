namespace QapSharp.Tests.Support;

internal static class Refusal
{
    /// <summary>The message with which the library refuses a call.</summary>
    public static string Of(Func<object> call) => Assert.Throws<InvalidInputException>(call).Message;
}
