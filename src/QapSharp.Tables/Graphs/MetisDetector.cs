using System.Text.RegularExpressions;

namespace QapSharp.Tables;

/// <summary>Tells a METIS graph under another name from a table of numbers, since METIS has no signature.</summary>
internal sealed partial class MetisDetector(string text, string source, TableRole role)
{
    /// <summary>Null for a table, and for what may be either. The first line is the first that is filled.</summary>
    public Relation? Read(string firstLine, Action<Diagnostic> note)
    {
        if (!MetisHeader.MayBe(firstLine) || MetisGraph.Sample(text, source) is not { } sample)
        {
            return null;
        }

        MetisEvidence evidence = sample.Evidence;
        if (sample.IsSound && evidence.FitsATable && !TellingName().IsMatch(Path.GetFileName(source)))
        {
            Remedy asMetis = role.GiveForm("To read it so", TableForm.Metis);
            note(WholeFile.Say(source, $"{source} was read as a table, and also fits a METIS graph.", asMetis));
            return null;
        }

        bool isMetis = sample.IsSound || evidence.IsStrong || (sample.IsFlawless && evidence.IsFair);
        return isMetis ? ReadAsMetis() : null;
    }

    private Relation ReadAsMetis()
    {
        try
        {
            Relation graph = new MetisGraph(text, source).Read();
            graph.Reading.Notes.Add(graph.Reading.Sheet.Say("it was read as a METIS graph, since its lines fit one."));
            return graph;
        }
        catch (InvalidInputException error)
        {
            Diagnostic explained = error.Diagnostic with
            {
                Cause = $"{error.Diagnostic.Cause} It was taken for a METIS graph, since it starts as one.",
                Remedies = [role.GiveForm("If it is a list", TableForm.List)],
            };
            throw InvalidInputException.Of(explained, error);
        }
    }

    [GeneratedRegex(@"\.(?:m?graph|metis|chaco)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TellingName();
}
