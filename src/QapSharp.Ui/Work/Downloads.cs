using System.Text;
using QapSharp.Reports;
using QapSharp.Tables;

namespace QapSharp.Ui;

/// <summary>The files that the page hands out.</summary>
internal static class Downloads
{
    private static readonly SolveOptions Brief = new() { Stop = Stop.After(TimeSpan.FromSeconds(0.1)) };

    public static byte[] Make(string name, Project project) => name switch
    {
        "template.xlsx" => Written(name, ProblemTemplate.Write),
        "answer.xlsx" => Written(name, path => SolutionFile.Write(path, project.Require().Summary())),
        "plan.xlsx" => Written(name, path => WriteWhole(path, project.Require())),
        "report.html" => Encoding.UTF8.GetBytes(Report(project.Require().Summary())),
        _ => throw new InvalidInputException("There is no such download."),
    };

    private static void WriteWhole(string path, Draft draft) =>
        ProblemWorkbook.Write(path, draft.Problem, draft.Layout, draft.Today);

    private static string Report(LayoutSummary layout) => LayoutReport.Render(
        layout, layout.Before is { } today ? MoveCurve.Find(layout.Problem, today, layout.Permutation, Brief) : null);

    private static byte[] Written(string name, Action<string> write)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("qap-");
        string path = Path.Join(folder.FullName, name);
        try
        {
            write(path);
            return File.ReadAllBytes(path);
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException(error.Message.Replace(path, name, StringComparison.Ordinal), error);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
