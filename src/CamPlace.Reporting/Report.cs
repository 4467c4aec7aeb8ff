using CamPlace.Core.Imaging;
using CamPlace.Core.Placing;
using CamPlace.Reporting.Findings;
using CamPlace.Reporting.Pages;
using CamPlace.Reporting.Plans;

namespace CamPlace.Reporting;

/// <summary>Shows a placement to people.</summary>
public static class Report
{
    /// <summary>Writes <c>report.html</c> and <c>plan.png</c>.</summary>
    /// <param name="command">The command line that repeats the run.</param>
    /// <param name="save">Saves a file of the given name, whose content the action writes.</param>
    public static void Write(Placement placement, IRenderer renderer, string command, Action<string, Action<Stream>> save)
    {
        var review = Review.Of(placement, renderer);
        List<FloorPlan> plans = review.Storeys.ConvertAll(storey => new FloorPlan(review, storey));
        var page = new ReportPage(review, new(review), plans, CameraPicture.Of(placement.Cameras, renderer), command);
        save("report.html", page.Markup().WriteTo);
        save("plan.png", stream => PlanSheet.WritePng(plans, stream));
    }
}
