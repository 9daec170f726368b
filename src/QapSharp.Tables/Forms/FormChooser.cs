namespace QapSharp.Tables;

/// <summary>The one place that decides which form a table of pairs has.</summary>
internal static class FormChooser
{
    public static Relation Read(Sheet sheet, Expectation expected)
    {
        Fit[] fits = FitsOf(sheet, expected);
        Evidence most = fits.Max(fit => fit.Evidence);

        // A weaker form never stands in for a stronger one that fails: it would turn a slip into another problem.
        Fit[] best = Array.FindAll(fits, fit => fit.Evidence == most);
        return best.Length == 1 ? Read(best[0], sheet, expected) : Decide(best, sheet, expected);
    }

    private static Fit[] FitsOf(Sheet sheet, Expectation expected)
    {
        bool mayBeAList = expected.Form != TableForm.Matrix;
        bool isOpen = expected.Form is null || (expected.Form == TableForm.Links && IsWiderThanLinks(sheet));
        bool mayBeAMatrix = !mayBeAList || (isOpen && expected.Columns is null);
        var list = new ListForm(sheet, expected);

        // Things may be called "from" and "to", so edges that agree outweigh a list's titles, but not those above them.
        int lastTop = (mayBeAList ? list.Titled?.List.Top : null) ?? int.MaxValue;
        Fit[] named = mayBeAMatrix ? new NamedMatrixForm(sheet, expected).Fits(lastTop) : [];
        if (Array.Exists(named, fit => fit.Evidence == Evidence.Certain))
        {
            return named;
        }

        Fit[] lists = mayBeAList ? list.Fits() : [];
        mayBeAMatrix &= !Array.Exists(lists, fit => fit.Evidence == Evidence.Certain);
        bool hasBothEdges = Array.Exists(named, fit => fit.Evidence == Evidence.Likely);
        return
        [
            .. named,
            .. lists,
            .. mayBeAMatrix ? new BareMatrixForm(sheet, expected).Fits() : [],
            .. mayBeAMatrix && !hasBothEdges ? new OneEdgeMatrixForm(sheet, expected).Fits() : [],
        ];
    }

    /// <summary>Three rows of two ends and a length are square too.</summary>
    private static bool IsWiderThanLinks(Sheet sheet) =>
        CellRange.Around(sheet.Rows) is var box && box.Last.Column - box.First.Column > 2;

    private static Relation Read(Fit fit, Sheet sheet, Expectation expected) =>
        fit.Read(sheet with { Advice = fault => Advised(fault, fit, sheet, expected) });

    private static Diagnostic Advised(Diagnostic fault, Fit fit, Sheet sheet, Expectation expected)
    {
        bool mayBeSplitWrongly = sheet.Kind == SheetKind.Text && fit.Evidence == Evidence.Remote;
        Remedy[] separator = mayBeSplitWrongly ? [new("If the cells were split wrongly", "separator")] : [];
        Diagnostic advised = fault with
        {
            Cause = $"{fault.Cause} The nearest form is a {fit.Description}.",
            Remedies = [.. fault.Remedies, .. separator],
        };
        return Blocks.Advised(advised, sheet, expected.Role);
    }

    private static InvalidInputException BothFit(Sheet sheet, Fit first, Fit second)
    {
        Fit[] both = [first, second];
        IEnumerable<string> byHand =
            from fit in both where fit.Remedy is null select $" For a {fit.Description}, {fit.ByHand}.";
        IEnumerable<Remedy> remedies =
            from fit in both where fit.Remedy is not null select fit.Remedy! with { Aim = $"For a {fit.Description}" };
        return sheet.Error($"two forms fit, and give different problems.{string.Concat(byHand)}", [.. remedies]);
    }

    private static Relation Decide(Fit[] rivals, Sheet sheet, Expectation expected)
    {
        List<(Fit Fit, Relation Relation)> whole = ReadWhole(rivals, sheet, expected);
        List<(Fit Fit, Relation Relation)> admitted = whole.FindAll(rival => expected.Admits(rival.Relation));
        (Fit first, Relation relation) = admitted.Count > 0 ? admitted[0] : whole[0];
        foreach ((Fit second, Relation other) in admitted.Skip(1))
        {
            if (other.NameCount != relation.NameCount || !other.NamedValues().SequenceEqual(relation.NamedValues()))
            {
                throw BothFit(sheet, first, second);
            }
        }

        return relation;
    }

    /// <summary>The rivals that read to their last cell. If none does, the first one's fault is thrown.</summary>
    private static List<(Fit Fit, Relation Relation)> ReadWhole(Fit[] rivals, Sheet sheet, Expectation expected)
    {
        List<(Fit, Relation)> whole = [];
        List<InvalidInputException> faults = [];
        foreach (Fit fit in rivals)
        {
            try
            {
                Relation relation = Read(fit, sheet, expected);
                whole.Add((fit, relation with { Entries = [.. relation.Entries] }));
            }
            catch (InvalidInputException fault)
            {
                faults.Add(fault);
            }
        }

        return whole.Count > 0 ? whole : throw faults[0];
    }
}
