using System.Collections.Immutable;

namespace QapSharp.Ui;

/// <summary>The files that were given, and what the user has said of them.</summary>
internal sealed record Inputs
{
    public const int MostBytes = 256 << 20, MostFiles = 60;

    public static string Limits { get; } = $"The page takes up to {MostFiles} files, and {MostBytes >> 20} MB in all.";

    public ImmutableList<Upload> Files { get; init; } = [];

    public ImmutableList<Choice> Choices { get; init; } = [];

    public Fields Settings { get; init; } = Fields.Empty;

    public bool IsAnExample { get; init; }

    /// <summary>From the lowest floor up.</summary>
    public IEnumerable<Choice> Plans => Choices.Where(choice => choice.Use == Use.Plan);

    /// <summary>
    /// A new version of a file keeps its choices. A whole problem, and any file after an example, starts afresh.
    /// </summary>
    public Inputs With(Dictionary<string, byte[]> files)
    {
        Upload[] uploads = [.. Guess.InOrder(files.Select(file => new Upload(file.Key, file.Value)))];
        Inputs inputs = IsAnExample || uploads.Any(upload => upload.IsAWholeProblem) ? new Inputs() : this;
        Upload[] all = [.. inputs.Files.Where(file => !files.ContainsKey(file.Name)), .. uploads];
        bool isWithinLimits = all.Length <= MostFiles && all.Sum(file => (long)file.Bytes.Length) <= MostBytes;
        return isWithinLimits
            ? Guess.Complete((inputs with { Files = [.. all] }).Tidied())
            : throw new InvalidInputException(Limits);
    }

    /// <summary>Any other table that had the same use loses it, except that there may be several floors.</summary>
    public Inputs With(Choice choice)
    {
        if (!Files.Any(file => file.Addresses.Contains(choice.Table)))
        {
            throw new InvalidInputException("There is no such table.");
        }

        IEnumerable<Choice> all = Choices.Select(other =>
            other.Key == choice.Key ? choice
            : other.Use == choice.Use && choice.Use != Use.Plan ? other with { Use = Use.Nothing }
            : other);
        return this with { Choices = [.. all.Append(choice).Distinct()] };
    }

    public Inputs WithOnTop(string plan) =>
        this with { Choices = [.. Choices.OrderBy(choice => choice.Key == plan)] };

    public Inputs Without(string name) => (this with { Files = Files.RemoveAll(file => file.Name == name) }).Tidied();

    private Inputs Tidied() =>
        this with { Choices = Choices.RemoveAll(choice => !Files.Any(file => file.Addresses.Contains(choice.Table))) };
}
