namespace QapSharp;

/// <summary>A setting that would lead past an error, or give another reading than the one noted.</summary>
/// <param name="Aim">What it is for, as the opening of a sentence: "To read it as a list".</param>
/// <param name="Setting">Its name, which is that of the command's option without the dashes.</param>
/// <param name="Value">What to set it to, or null if only the user can tell.</param>
public sealed record Remedy(string Aim, string Setting, string? Value = null)
{
    /// <summary>The values of a setting that is on or off.</summary>
    public const string Yes = "yes", No = "no";

    /// <summary>A sentence in the terms of the command.</summary>
    public override string ToString() => Value switch
    {
        null or Yes => $"{Aim}, give --{Setting}.",
        No => $"{Aim}, give --no-{Setting}.",
        _ => $"{Aim}, give --{Setting} {(Value.All(IsPlainInAShell) ? Value : $"\"{Value}\"")}.",
    };

    private static bool IsPlainInAShell(char letter) => char.IsLetterOrDigit(letter) || "-_.,:/#=".Contains(letter);
}

/// <summary>An error or a note, in parts that a program can use.</summary>
/// <param name="Cause">What is wrong or was assumed, in whole sentences.</param>
public sealed record Diagnostic(string Cause)
{
    /// <summary>The file that it is about, with any sheet.</summary>
    public string? Source { get; init; }

    /// <summary>The cell that it is about: its row from 1, and its column from 0.</summary>
    public (int Row, int Column)? Cell { get; init; }

    /// <summary>The words that go before the cause, such as "flows.csv, line 3, cell B3".</summary>
    public string? Place { get; init; }

    /// <summary>Those of an error that have a value were tried, and read the table.</summary>
    public IReadOnlyList<Remedy> Remedies { get; init; } = [];

    /// <summary>A name that is not known, and the one that was likely meant.</summary>
    public (string Written, string Meant)? Misspelling { get; init; }

    /// <summary>The whole message, with each remedy in the caller's own words.</summary>
    public string ToString(Func<Remedy, string> word)
    {
        string statement = Place is null ? Cause : $"{Place}: {Cause}";
        return string.Join(' ', Remedies.Select(word).Prepend(statement));
    }

    /// <summary>The whole message, in the terms of the command.</summary>
    public override string ToString() => ToString(remedy => remedy.ToString());
}
