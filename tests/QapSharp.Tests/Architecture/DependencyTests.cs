using System.Text.RegularExpressions;
using Mono.Cecil;

namespace QapSharp.Tests.Architecture;

/// <summary>
/// Dependencies point one way. They are read from the compiled code, so no way of naming a type hides one.
/// </summary>
public partial class DependencyTests
{
    private const string TopLevel = "";

    private static readonly Lazy<List<(SourceType User, SourceType Used)>> CoreUses = new(FindCoreUses);

    [Theory]
    [InlineData("Model")]
    [InlineData("Stopping", "Model")]
    [InlineData("Formats", "Model")]
    [InlineData("Generators", "Model")]
    [InlineData("Moves", "Model")]
    [InlineData("Bounds", "Model", "Moves")]
    [InlineData("Search", "Model", "Stopping", "Moves", "Bounds")]
    [InlineData(TopLevel, "Model", "Stopping", "Moves", "Search")]
    public void AFolderOfTheCoreUsesOnlyThoseBelowIt(string folder, params string[] below)
    {
        List<(SourceType User, SourceType Used)> uses = CoreUses.Value.FindAll(use => use.User.TopFolder == folder);

        Assert.NotEmpty(uses);
        Assert.DoesNotContain(uses, use => use.Used.TopFolder != folder && !below.Contains(use.Used.TopFolder));
    }

    [Fact]
    public void EveryFolderOfTheCoreHasAPlaceInThatOrder() => Assert.Equal(
        [TopLevel, "Bounds", "Formats", "Generators", "Model", "Moves", "Search", "Stopping"],
        CoreUses.Value.Select(use => use.User.TopFolder).Distinct().Order());

    [Fact]
    public void TheMemeticLoopKnowsNoParticularStartOrImprover()
    {
        SourceType[] known =
            [.. CoreUses.Value.Where(use => use.User.Folder == "Search/Memetic").Select(use => use.Used)];

        Assert.Contains(known, type => type.Name == "IImprover");
        Assert.DoesNotContain(known, type => type.Name == "Strategy");
        Assert.Equal(
            ["GivenStart", "IStart"],
            known.Where(IsInAnotherFolderOfSearch).Select(type => type.Name).Distinct().Order());

        static bool IsInAnotherFolderOfSearch(SourceType type) =>
            type.TopFolder == "Search" && type.Folder is not ("Search" or "Search/Memetic" or "Search/Parameters");
    }

    [Theory]
    [InlineData("QapSharp")]
    [InlineData("QapSharp.Shapes", "QapSharp")]
    [InlineData("QapSharp.Tables", "QapSharp", "QapSharp.Shapes")]
    [InlineData("QapSharp.Reports", "QapSharp", "QapSharp.Shapes")]
    [InlineData("QapSharp.Studies", "QapSharp", "QapSharp.Reports", "QapSharp.Tables")]
    [InlineData("QapSharp.Cluster", "QapSharp", "QapSharp.Studies")]
    [InlineData("QapSharp.Native", "QapSharp", "QapSharp.Reports", "QapSharp.Shapes", "QapSharp.Tables")]
    [InlineData("qap-ui", "QapSharp", "QapSharp.Reports", "QapSharp.Shapes", "QapSharp.Tables")]
    public void AnAssemblyUsesOnlyThoseBelowIt(string assembly, params string[] below)
    {
        using ModuleDefinition module = Open(assembly);

        string[] used = [.. module.AssemblyReferences.Select(reference => reference.Name)];

        Assert.Equal(below, used.Where(name => name.StartsWith("qap", StringComparison.OrdinalIgnoreCase)).Order());
    }

    [Fact]
    public void TheCoreNeedsNothingButTheRuntime()
    {
        using ModuleDefinition module = Open("QapSharp");

        Assert.All(module.AssemblyReferences, reference => Assert.StartsWith("System.", reference.Name));
    }

    [Theory]
    [InlineData("QapSharp", "QapSharp.Benchmarks", "QapSharp.Tests")]
    [InlineData("QapSharp.Tables", "QapSharp.Studies", "QapSharp.Tests")]
    [InlineData("QapSharp.Reports", "QapSharp.Studies", "QapSharp.Tests")]
    public void NoWayInAndNoOtherPackageSeesAPackagesInternals(string package, params string[] friends)
    {
        using ModuleDefinition module = Open(package);

        IEnumerable<string> seeing = module.Assembly.CustomAttributes
            .Where(attribute => attribute.AttributeType.Name == "InternalsVisibleToAttribute")
            .Select(attribute => (string)attribute.ConstructorArguments[0].Value);

        Assert.Equal(friends, seeing.Order());
    }

    private static ModuleDefinition Open(string assembly) =>
        ModuleDefinition.ReadModule(Path.Join(AppContext.BaseDirectory, $"{assembly}.dll"));

    private static List<(SourceType User, SourceType Used)> FindCoreUses()
    {
        Dictionary<string, SourceType> declared =
            DeclaredTypes().DistinctBy(type => type.Name).ToDictionary(type => type.Name);
        using ModuleDefinition module = Open("QapSharp");
        IEnumerable<(SourceType, SourceType)> uses =
            from type in module.GetTypes()
            from mentioned in CompiledCode.TypesMentionedBy(type)
            let user = Declaration(type)
            let used = Declaration(mentioned)
            where user is not null && used is not null
            select (user, used);
        return [.. uses.Distinct()];

        // Lambdas and nested types count for the type that holds them.
        SourceType Declaration(TypeReference type)
        {
            if (type.DeclaringType is { } outer)
            {
                return Declaration(outer);
            }

            bool isOurs = type.Namespace.StartsWith("QapSharp", StringComparison.Ordinal);
            return isOurs ? declared.GetValueOrDefault(type.Name.Split('`')[0]) : null;
        }
    }

    /// <summary>Public types share one namespace, so only the source tells their folder.</summary>
    private static IEnumerable<SourceType> DeclaredTypes()
    {
        string core = Places.InRepository("src/QapSharp");
        return from file in Directory.EnumerateFiles(core, "*.cs", SearchOption.AllDirectories)
               let folder = Path.GetDirectoryName(Path.GetRelativePath(core, file)).Replace('\\', '/')
               from declaration in TypeDeclaration().Matches(File.ReadAllText(file))
               select new SourceType(declaration.Groups["name"].Value, folder);
    }

    [GeneratedRegex(@"(?m)^(public|internal) [a-z ]*(class|struct|record|interface|enum) (?<name>[A-Z]\w*)")]
    private static partial Regex TypeDeclaration();

    private sealed record SourceType(string Name, string Folder)
    {
        public string TopFolder => Folder.Split('/')[0];
    }
}
