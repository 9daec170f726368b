namespace QapSharp.Tables;

/// <summary>
/// Reads a problem. If that fails, it tries each remedy, so that the error offers only those that work.
/// </summary>
internal static class RemedyTrials
{
    private enum Outcome
    {
        Fails,

        /// <summary>The table at fault is read, and something else is then wrong.</summary>
        ReadsTheTable,
        ReadsTheProblem,
    }

    public static AnyProblem Read(Settings asked, bool readsTheSearch)
    {
        List<TableAccount> read = [];
        Settings settings = asked.With(asked.Options with { Piped = [], Account = asked.Options.Account + read.Add });
        try
        {
            var problem = AnyProblem.Read(settings, readsTheSearch);
            TableOptions options = problem.InEffect.Options with { Account = asked.Options.Account };
            return problem with { InEffect = problem.InEffect.With(options) };
        }
        catch (InvalidInputException error)
        {
            Diagnostic fault = error.Diagnostic;
            Dictionary<Remedy, Outcome> tried = fault.Remedies
                .Where(remedy => remedy.Value is not null)
                .Distinct()
                .ToDictionary(remedy => remedy, remedy => Try(settings, remedy, fault, tablesRead: read.Count));
            Outcome best = tried.Values.Append(Outcome.ReadsTheTable).Max();
            Remedy[] offered =
                [.. fault.Remedies.Distinct().Where(remedy => tried.GetValueOrDefault(remedy, best) == best)];
            throw InvalidInputException.Of(fault with { Remedies = offered }, error);
        }
    }

    private static Outcome Try(Settings settings, Remedy remedy, Diagnostic fault, int tablesRead)
    {
        List<TableAccount> read = [];
        Settings quiet = settings.With(
            settings.Options with { Note = null, Diagnose = null, SearchSetting = null, Account = read.Add });
        quiet = quiet with
        {
            Files = TableFiles.RolesInTerms.Where(role => role.Setting() == remedy.Setting)
                .Aggregate(quiet.Files, (files, role) => files.Without(role, remedy.Value!)),
        };
        try
        {
            _ = AnyProblem.Read(quiet.With(remedy.Setting, remedy.Value!), readsTheSearch: false);
            return Outcome.ReadsTheProblem;
        }
        catch (InvalidInputException)
        {
            bool getsPastIt = read.Skip(tablesRead).Any(table => table.Source == fault.Source);
            return getsPastIt ? Outcome.ReadsTheTable : Outcome.Fails;
        }
    }
}
