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

    public static (Problem Problem, Settings InEffect) Read(Settings asked, bool readsTheSearch)
    {
        List<TableAccount> read = [];
        Settings settings = asked.With(asked.Options with { Piped = [], Account = asked.Options.Account + read.Add });
        try
        {
            var reader = new ProblemReader(settings, readsTheSearch);
            Problem problem = reader.Read();
            return (problem, reader.InEffect.With(reader.InEffect.Options with { Account = asked.Options.Account }));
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
        try
        {
            _ = new ProblemReader(quiet.With(remedy.Setting, remedy.Value!), readsTheSearch: false).Read();
            return Outcome.ReadsTheProblem;
        }
        catch (InvalidInputException)
        {
            bool getsPastIt = read.Skip(tablesRead).Any(table => table.Source == fault.Source);
            return getsPastIt ? Outcome.ReadsTheTable : Outcome.Fails;
        }
    }
}
