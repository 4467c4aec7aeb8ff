using System.ComponentModel;
using CamPlace.Core;
using CamPlace.Core.Imaging;
using CamPlace.Core.Placing;
using CamPlace.Reporting.Drawings;
using CamPlace.Reporting.Findings;
using CamPlace.Reporting.Pages;
using CamPlace.Reporting.Plans;

namespace CamPlace.Reporting;

/// <summary>Shows a placement to people.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Report
{
    /// <summary>Writes the report of a run that required nothing, dated today.</summary>
    /// <param name="command">The command line that repeats the run.</param>
    public static void Write(
        Placement placement,
        IRenderer renderer,
        string command,
        Action<string, Action<Stream>> save,
        int threads = 1
    ) => Write(placement, renderer, new ReportBrief(command, DateOnly.FromDateTime(DateTime.Now)), save, threads);

    /// <summary>Writes <c>report.html</c> and <c>plan.png</c>.</summary>
    /// <param name="save">
    /// Saves a file of the given name, whose content the action writes. It may be called on any thread.
    /// </param>
    public static void Write(
        Placement placement,
        IRenderer renderer,
        ReportBrief brief,
        Action<string, Action<Stream>> save,
        int threads = 1
    )
    {
        var report = ReportData.Of(placement, renderer);
        string[] pictures = CameraPicture.Of(placement.Cameras, renderer);

        // The page needs the plans last, so it packs the 3D view while they are drawn.
        var plans = new Lazy<PlanSet>(() => PlanSet.Of(report, threads));
        Action[] files =
        [
            () => save("report.html", Page(new ViewerSection(report)).WriteTo),
            () => save("plan.png", stream => Png.Write(PlanSheet.Of([.. plans.Value.Coverage, .. plans.Value.Density]), stream)),
        ];
        Workers.For(files.Length, threads, i => files[i]());

        Html Page(ViewerSection viewer) => new ReportPage(report, brief, viewer, plans.Value, pictures).Markup();
    }

    /// <summary>Draws a site's region and mounts, as SVG or as PNG.</summary>
    public static void WriteSitePicture(Site site, Stream stream, bool asSvg)
    {
        var picture = new SitePlan(site);
        if (asSvg)
            picture.WriteSvg(stream);
        else
            picture.WritePng(stream);
    }
}
