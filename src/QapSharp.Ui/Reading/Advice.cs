using System.Text.RegularExpressions;
using QapSharp.Common;
using QapSharp.Tables;

namespace QapSharp.Ui;

/// <summary>A change that an error suggests, for one click: to the choice for a table, or to the settings.</summary>
internal sealed record Remedy(string Label, Choice? Choice = null, Settings? Settings = null);

/// <summary>The readers' messages name the command's options. On the page, those are fields.</summary>
internal static partial class Advice
{
    public static string InThePagesWords(string message) => AnOption().Replace(message, match =>
        match.Groups["field"].Value switch
        {
            "" => $"as in the range {match.Groups["range"].Value}",
            "decimal" => "a decimal",
            string field => $"the {field.Replace('-', ' ')}",
        });

    public static IEnumerable<Remedy> RemediesIn(string message, Choice? table, Settings settings)
    {
        foreach (Match match in ASuggestion().Matches(message).DistinctBy(match => match.Value))
        {
            (string option, string value) = (match.Groups["option"].Value, match.Groups["value"].Value);
            if (option == "" && table is not null)
            {
                yield return new Remedy($"Use {value}", table with { Range = value });
            }
            else if (option == "decimal" && Words.Parse<DecimalMark>(value) is { } mark)
            {
                yield return new Remedy($"Decimal {value}", Settings: settings with { Decimal = mark });
            }
            else if (option == "form" && table is not null && Words.Parse<TableForm>(value) is { } form)
            {
                yield return new Remedy($"Read as {value}", table with { Form = form });
            }
            else if (option == "columns" && table is not null)
            {
                yield return new Remedy($"Use the columns {value}", table with { Columns = value });
            }
        }
    }

    [GeneratedRegex("""
          --start-columns,\ --current-columns\ or\ --solution-(?<field>columns)
        | --[a-z]+-(?<field>form|columns)\b
        | --(?<field>decimal|separator|encoding|ratings|floor-cost)\b
        | as\ in\ [^\#]+(\#[^\#]+)?\#(?<range>[A-Z]+[0-9]+:[A-Z]+[0-9]+)
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex AnOption();

    [GeneratedRegex("""
         --(?<option>decimal)\ (?<value>\w+)
        | -(?<option>form)\ (?<value>\w+)
        | -(?<option>columns)\ ("(?<value>[^"]+)" | (?<value>[^\s,]+(,[^\s,.]+)+))
        | (?<=part\ the\ sheet\ into\ [^.]*)\b(?<value>[A-Z]+[0-9]+:[A-Z]+[0-9]+)
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex ASuggestion();
}
