namespace QapSharp.Tables;

/// <summary>How much speaks for a form. Below <see cref="Possible"/>, it only serves to say what is wrong.</summary>
internal enum Evidence
{
    Remote,
    Near,

    /// <summary>The shape allows it.</summary>
    Possible,

    /// <summary>The cells are as this form has them, such as a blank corner or an empty diagonal.</summary>
    Likely,

    /// <summary>The table says so: its titles, or edges that agree.</summary>
    Certain,
}

/// <summary>One way to read a sheet.</summary>
/// <param name="Description">What the table would be, after "a".</param>
/// <param name="Evidence">What speaks for it.</param>
/// <param name="Read">
/// Accounts for every filled cell of the sheet that it is given, or throws at the first that it cannot.
/// </param>
internal sealed record Fit(string Description, Evidence Evidence, Func<Sheet, Relation> Read)
{
    /// <summary>How the user asks for this reading, if another fits as well.</summary>
    public Remedy? Remedy { get; init; }

    /// <summary>How to change the table for it, where no setting asks for it.</summary>
    public string ByHand { get; init; } = "";

    public static Fit No(string description, Evidence nearness, Spot spot, string cause, params Remedy[] remedies) =>
        new(description, nearness, sheet => throw sheet.Error(spot, cause, remedies));
}
