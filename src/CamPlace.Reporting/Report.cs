using System.Net;
using System.Text;
using CamPlace.Core.Imaging;
using CamPlace.Core.Placing;

namespace CamPlace.Reporting;

/// <summary>Shows a placement to people.</summary>
public static class Report
{
    /// <summary>Writes <c>report.html</c>.</summary>
    /// <param name="command">The command line that repeats the run.</param>
    /// <param name="save">Saves a file of the given name, whose content the action writes.</param>
    public static void Write(Placement placement, IRenderer renderer, string command, Action<string, Action<Stream>> save)
    {
        string cameras = string.Concat(placement.Cameras.Select(camera =>
            $"<li>{WebUtility.HtmlEncode(camera.Name)} at {placement.Site.Scene.Axes.ToScene(camera.Pose.Position)}</li>"));
        string page = $"<!doctype html><meta charset=utf-8><title>camplace</title><h1>{placement.Score:0.00%} on {renderer.Name}</h1>"
            + $"<ol>{cameras}</ol><pre>{WebUtility.HtmlEncode(command)}</pre>";
        save("report.html", stream => stream.Write(Encoding.UTF8.GetBytes(page)));
    }
}
