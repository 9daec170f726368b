using System.Text.RegularExpressions;

namespace QapSharp.Ui;

/// <summary>What the user has come to do. All but the first are guided.</summary>
internal enum Job
{
    Tables,
    Seating,
    Desks,
    Classroom,
    Workshop,
}

/// <summary>The unit of length that results are told in, and the side of a floor's cell in it.</summary>
internal sealed record Scale(string Unit = "m", decimal Cell = 1.5m);

/// <summary>A job's words for facilities, locations and flows.</summary>
internal sealed partial record Vocabulary(string One, string Many, string Place, string Places, string Flows)
{
    public static Vocabulary Of(Job? job) => job switch
    {
        Job.Seating => new("guest", "guests", "table", "tables", "ties"),
        Job.Desks => new("person", "people", "desk", "desks", "ties"),
        Job.Classroom => new("pupil", "pupils", "desk", "desks", "ties"),
        Job.Workshop => new("department", "departments", "place", "places", "flows"),
        _ => new("facility", "facilities", "location", "locations", "flows"),
    };

    /// <summary>A sentence of the library in these words. Quotations and the names of files stay as they are.</summary>
    public string Say(string text) => TermOrQuotation().Replace(text, match => match.Value switch
    {
        "facility" => One,
        "facilities" => Many,
        "location" => Place,
        "locations" => Places,
        "flows" => Flows,
        string quotation => quotation,
    });

    [GeneratedRegex(@"(?<!\w)'.*?'(?!\w)|\b(?:facility|facilities|locations?|flows)\b(?!\.\w)")]
    private static partial Regex TermOrQuotation();
}
