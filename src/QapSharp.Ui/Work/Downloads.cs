using System.Text;
using QapSharp.Reports;
using QapSharp.Tables;

namespace QapSharp.Ui;

/// <summary>The files that the page hands out.</summary>
internal sealed class Downloads(Store store)
{
    private static readonly SolveOptions Brief = new() { Stop = Stop.After(TimeSpan.FromSeconds(0.1)) };

    public byte[] Make(string name, Scenario scenario) => name == "template.xlsx"
        ? Written(name, ProblemTemplate.Write)
        : (name, scenario.Require()) switch
        {
            ("answer.xlsx", LocationDraft draft) => Written(name, path => SolutionFile.Write(path, draft.Summary())),
            ("plan.xlsx", LocationDraft draft) => Written(name, path => WriteWhole(path, draft)),
            ("report.html", LocationDraft draft) => Encoding.UTF8.GetBytes(Report(draft.Summary())),
            ("answer.xlsx" or "drawing.dxf", ShapeDraft draft) =>
                Written(name, path => ShapeFile.Write(path, draft.Summary())),
            ("plan.xlsx", ShapeDraft draft) => Written(name, path => WriteWhole(path, draft)),
            ("report.html", ShapeDraft draft) => Encoding.UTF8.GetBytes(ShapeReport.Render(draft.Summary())),
            _ => throw new InvalidInputException("There is no such download."),
        };

    private static void WriteWhole(string path, LocationDraft draft)
    {
        RequireAllOfALayout(draft);
        Problem problem = draft.Problem;

        // Only a limit on moves can hold a layout that lacks newcomers.
        bool needsALimit =
            draft.Today is not null && LocationDraft.IfWhole(draft.Today) is null && problem.MoveLimit is null;
        problem = needsALimit ? problem.With(new MoveLimit(draft.Today!, problem.FacilityCount)) : problem;
        ProblemWorkbook.Write(path, problem, draft.Layout, LocationDraft.IfWhole(draft.Today));
    }

    private static void WriteWhole(string path, ShapeDraft draft)
    {
        RequireAllOfALayout(draft);
        ShapeFile.WriteProblem(path, draft.Problem, ShapeDraft.IfWhole(draft.Today), ShapeDraft.IfWhole(draft.Layout));
    }

    private static void RequireAllOfALayout(Draft draft)
    {
        if (!draft.ShowsToday)
        {
            draft.RequireEveryone();
        }
    }

    private static string Report(LayoutSummary layout) => LayoutReport.Render(
        layout, layout.Before is { } today ? MoveCurve.Find(layout.Problem, today, layout.Permutation, Brief) : null);

    private byte[] Written(string name, Action<string> write)
    {
        DirectoryInfo folder = store.NewScratch();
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
