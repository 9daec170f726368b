namespace QapSharp;

/// <summary>A file, problem or setting that cannot be used. The message names the place and the cause.</summary>
public sealed class InvalidInputException : Exception
{
    /// <summary>Creates the error with a message that is fit to show to a user.</summary>
    public InvalidInputException(string message, Exception? innerException = null)
        : base(message, innerException) => Diagnostic = new Diagnostic(message);

    private InvalidInputException(Diagnostic diagnostic, Exception? innerException)
        : base(diagnostic.ToString(), innerException) => Diagnostic = diagnostic;

    /// <summary>The message in its parts.</summary>
    public Diagnostic Diagnostic { get; }

    /// <summary>Creates the error from its parts.</summary>
    public static InvalidInputException Of(Diagnostic diagnostic, Exception? innerException = null)
    {
        ArgumentNullException.ThrowIfNull(diagnostic);
        return new InvalidInputException(diagnostic, innerException);
    }
}
