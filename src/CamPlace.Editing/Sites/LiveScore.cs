using CamPlace.Core.Cameras;
using CamPlace.Core.Imaging;
using CamPlace.Core.Placing;
using CamPlace.Formats.Results;
using CamPlace.Reporting.Findings;

namespace CamPlace.Editing.Sites;

/// <summary>Scores one constellation after another, and renders only the cameras that the last one did not have.</summary>
internal sealed class LiveScore(Site site, IRenderer renderer)
{
    private readonly VisibilityFinder finder = new(site);
    private readonly HandPlacing rules = new(site);
    private Dictionary<Camera, Rendered> known = [];

    /// <param name="cameras">All of them, with the site's fixed ones.</param>
    public Assessment Assess(IReadOnlyList<Camera> cameras)
    {
        Camera[] unnamed = [.. cameras.Select(camera => camera with { Name = "" })];
        Camera[] moved = [.. unnamed.Except(known.Keys)];
        VisibilityFinder.View[] fresh = moved.Length == 0 ? [] : renderer.Render(moved, finder.Observe);
        foreach ((Camera camera, VisibilityFinder.View view) in moved.Zip(fresh))
            known[camera] = new(view, [.. rules.Faults(camera)]);
        known = unnamed.Distinct().ToDictionary(camera => camera, camera => known[camera]);

        VisibilityFinder.View[] views = Array.ConvertAll(unnamed, camera => known[camera].View);
        double score = site.Objective.Fuse(Array.ConvertAll(views, view => view.Observed));
        return new(ResultWriter.Round(score), finder.Of(views), Array.ConvertAll(unnamed, camera => known[camera].Faults));
    }

    private sealed record Rendered(VisibilityFinder.View View, string[] Faults);
}

/// <param name="Score">As a result states it.</param>
/// <param name="Faults">For each camera, what is wrong with it, as the rest of a sentence.</param>
internal sealed record Assessment(double Score, Visibility Visibility, string[][] Faults)
{
    /// <summary>Two decimals show what a small move does. A score just short of 1 gets as many as tell it from 1.</summary>
    public static string TextOf(double score) =>
        Math.Round(score, 4) == 1 ? Phrases.Percent(score) : UnitFormatter.Percent(score);
}
