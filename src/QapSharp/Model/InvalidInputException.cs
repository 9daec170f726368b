namespace QapSharp;

/// <summary>A file, problem or setting that cannot be used. The message names the place and the cause.</summary>
public sealed class InvalidInputException : Exception
{
    /// <summary>Creates the error with a message that is fit to show to a user.</summary>
    public InvalidInputException(string message, Exception? innerException = null)
        : base(message, innerException)
    {
    }
}
