using System.ComponentModel;
using System.Text.Json;
using CamPlace.Core.Calibrating;
using CamPlace.Core.Objectives;
using CamPlace.Core.Placing;
using CamPlace.Core.Privacy;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Documents;

namespace CamPlace.Formats.Results;

/// <summary>Writes <c>result.json</c>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ResultWriter
{
    public const string FileName = "result.json";

    /// <param name="extras">More members, from the options of a command.</param>
    public static string ToJson(Placement placement, IReadOnlyDictionary<string, object> extras)
    {
        Site site = placement.Site;
        Dictionary<string, object?> result = new()
        {
            ["format"] = Document.Format,
            ["score"] = Round(placement.Score),
            ["objective"] = site.Objective.Name,
            ["renderer"] = placement.Renderer,
            ["cameras"] = placement
                .Cameras.Zip(placement.Contributions, (camera, contribution) =>
                    CameraEntry.Of(camera, site.Scene.Axes, site.Models) with
                    {
                        Contribution = Round(contribution),
                    }
                )
                .ToArray(),
            ["cost"] = placement.Equipment?.Cost,
            ["equipment"] = placement.Equipment?.Items.Select(item => new { item.Model, item.Count, item.Price, item.Cost }),
            ["figures"] = ByKey(placement.Figures),
            ["blind"] = placement.Blind is { } blind ? Describe(blind) : null,
            ["privacy"] = placement.Privacy.Count == 0
                ? null
                : new { Seen = placement.SeesPrivacyZone, Zones = placement.Privacy.Select(Describe) },
            ["corners_score"] = placement.CornersScore is { } corners ? Round(corners) : null,
            ["as_installed"] = placement.AsInstalled is { } installed
                ? installed with { Score = Round(installed.Score), Worst = Round(installed.Worst) }
                : null,
            ["margin"] = placement.Margin.Count == 0 ? null : ByKey(placement.Margin),
            ["calibration"] = placement.Calibration is { } calibration ? Describe(calibration, site.Scene.Axes) : null,
            ["roam"] = placement.Roam is { } roam ? Describe(roam, site.Scene.Axes) : null,
            ["solver"] = placement.Search is not { } search
                ? null
                : new
                {
                    Name = search.Solver,
                    search.Seed,
                    search.Evaluations,
                    search.Views,
                    search.DraftViews,
                    search.MarginViews,
                    Seconds = Math.Round(search.Seconds, 3),
                    StoppedBy = JsonNamingPolicy.SnakeCaseLower.ConvertName(search.StoppedBy.ToString()),
                },
        };
        foreach ((string key, object value) in extras)
            result[key] = value;
        result["warnings"] = placement.Warnings;
        result["assumptions"] = site.Assumptions;
        result["config"] = site.Config;
        return RecordWriter.ToJson(result);
    }

    /// <summary>A score as it is written. One that falls short of 1 by a single voxel is never rounded up to it.</summary>
    public static double Round(double score) =>
        Math.Round(score, 6) is var rounded && rounded == 1 && score < 1 ? 0.999999 : rounded;

    private static Dictionary<string, double> ByKey(IEnumerable<Figure> figures) =>
        figures.ToDictionary(figure => figure.Key, figure => Round(figure.Value));

    private static object Describe(BlindSplit blind) =>
        new
        {
            Estimate = true,
            Share = Round(blind.Share),
            blind.Points,
            MoreCameras = Round(blind.MoreCameras),
            NoPosition = Round(blind.NoPosition),
            BehindDynamic = Round(blind.BehindDynamic),
            InsideSolid = Round(blind.InsideSolid),
        };

    private static object Describe(PrivacyExposure zone) =>
        new
        {
            Name = zone.Zone,
            Seen = zone.IsSeen,
            Share = Round(zone.Share),
            SpacingM = Math.Round(zone.SpacingM, 3),
            Cameras = zone.Cameras.Select(each => new { each.Camera.Name, Share = Round(each.Share), Inside = each.IsInside }),
        };

    private static object Describe(Calibration calibration, SceneAxes axes) =>
        new
        {
            Linked = calibration.IsLinked,
            calibration.Groups,
            Pairs = calibration.Pairs.Select(pair => new
            {
                Cameras = new[] { pair.First, pair.Second },
                SharedM3 = Round(pair.SharedM3),
                BoardM3 = Round(pair.BoardM3),
                Link = JsonNamingPolicy.SnakeCaseLower.ConvertName(pair.Link.ToString()),
                BoardPose = pair.BoardPose is var (position, normal)
                    ? new BoardPose(WrittenPose.Position(position, axes), axes.DirectionToScene(normal).Round(3))
                    : null,
            }),
        };

    /// <summary>The places are listed from the worst, to the millimetre.</summary>
    private static object Describe(RoamScores roam, SceneAxes axes)
    {
        int digits = WrittenPose.Decimals(axes, ofMetre: 3);
        return new
        {
            StandardError = roam.StandardError is { } error ? Round(error) : (double?)null,
            Places = roam
                .Places.OrderBy(place => place.Score)
                .Select(place => new
                {
                    Positions = place.Positions.Select(position => axes.ToScene(position).Round(digits)),
                    Score = Round(place.Score),
                }),
        };
    }
}
