using CamPlace.Cli.Running;
using CamPlace.Core.Calibrating;
using CamPlace.Core.Objectives;
using CamPlace.Core.Placing;
using CamPlace.Core.Scenes;
using CamPlace.Formats;
using CamPlace.Optimization;
using CamPlace.Planning;

namespace CamPlace.Cli.Placing;

/// <summary>A placement for a person to read.</summary>
internal static class PlacementText
{
    public static string Format(Plan plan, IEnumerable<string> files)
    {
        Placement placement = plan.Placement;
        string cameras = Words.Count(placement.Cameras.Count, "camera");
        string corners = placement.CornersScore is { } score ? Corners(score, placement.Score) : "";
        var table = new CameraTable(placement);
        IEnumerable<string?> lines =
        [
            $"Score {placement.Score:0.0000} ({placement.Site.Objective.Name}, {cameras}){corners}",
            .. placement.Site.Doubts.Select(doubt => $"In doubt: {Printable.Line(doubt)}"),
            .. placement.Privacy.Select(zone => Printable.Line($"Privacy zone {zone.Zone}: {zone.Text}.")),
            .. placement.Figures.Select(Describe),
            placement.Roam is { } roam ? Describe(roam, placement.Site.Scene.Axes) : null,
            placement.AsInstalled is { } installed ? Describe(installed) : null,
            .. Margin(placement),
            placement.Calibration is { } calibration ? Describe(calibration) : null,
            .. placement.Blind is { } blind ? Describe(blind) : [],
            "",
            table.Format(),
            .. table.Notes(),
            "",
            placement.Equipment is { } equipment ? Describe(equipment) : null,
            plan.Fewest is { } fewest ? Describe(fewest, placement.Cameras.Count(camera => !camera.IsFixed)) : null,
            plan.Cheapest is { } cheapest ? Describe(cheapest, plan.Cost!.Value) : null,
            plan.Tolerance is { } tolerance ? Describe(tolerance) : null,
            placement.Search is { } search ? Describe(search) : null,
            $"Wrote {string.Join(", ", files)}",
        ];
        return string.Concat(lines.OfType<string>().Select(line => line + "\n"));
    }

    private static string Corners(double corners, double score)
    {
        double points = Math.Round((score - corners) * 100, 1);
        return $"; cameras in the corners score {corners:0.0000} ({(points < 0 ? '-' : '+')}{Math.Abs(points):0.0} points)";
    }

    private static string Describe(RoamScores roam, SceneAxes axes)
    {
        PlaceScore worst = roam.Places.MinBy(place => place.Score)!;
        string error = roam.StandardError is { } standard ? $"; the score's sampling error is ±{standard:0.0000}" : "";
        return $"These are means over {roam.Places.Count} random places that no search sees{error}. "
            + $"The worst is at {string.Join(" and ", worst.Positions.Select(axes.ToScene))}.";
    }

    private static string Describe(Calibration calibration) =>
        $"Calibration: {calibration.BoardText} "
        + (calibration.IsLinked ? "links all cameras." : $"leaves {calibration.Groups.Count} groups of cameras apart.");

    private static string Describe(InstalledScore installed) =>
        $"As installed, off by up to {installed.PositionM} m and {installed.AngleDeg}°: {installed.Score:0.0000} "
        + $"(the median of {installed.Trials} trials; worst {installed.Worst:0.0000}).";

    /// <summary>The margin is listed where it decided the plan, or is all that tells plans apart.</summary>
    private static IEnumerable<string> Margin(Placement placement)
    {
        if (placement.Margin is not [var overall, ..] || (placement.Score < 1 && placement.Search?.MarginViews is null or 0))
            return [];
        return [$"Margin {overall.Value:0.0000}", .. placement.Margin.Skip(1).Select(Describe)];
    }

    private static string Describe(Figure figure) => $"  {Printable.Line(figure.Label)}: {figure.Text}";

    private static string Describe(FewestSummary fewest, int cameras)
    {
        string table = TextTable.Format([
            ["cameras", "score"],
            .. fewest.Curve.Select(point => new[] { $"{point.Cameras}", $"{point.Score:0.0000}" }),
        ]);
        return $"{table}\n{fewest.Shortfall ?? $"The fewest cameras found to reach {fewest.Required}: {cameras}."}";
    }

    private static IEnumerable<string> Describe(BlindSplit blind) =>
        blind
            .Causes()
            .Select(each => $"  {100 * each.Share,3:0}% {each.Cause}")
            .Prepend($"About {blind.ShareText} of the target is blind. Of that, as an estimate:");

    private static string Describe(Equipment equipment)
    {
        if (equipment.Items.Count == 0)
            return "There is no camera to buy.";
        string[] heading = ["model", "count", "price", "cost"];
        string[] total = ["total", $"{equipment.Items.Sum(item => item.Count)}", "", Amount(equipment.Cost)];
        return TextTable.Format([heading, .. equipment.Items.Select(Row), total]);

        static string[] Row(EquipmentItem item) => [item.Model, $"{item.Count}", Amount(item.Price), Amount(item.Cost)];

        static string Amount(double? amount) => amount is { } known ? Equipment.AmountText(known) : "unknown";
    }

    private static string Describe(CheapestSummary cheapest, double cost)
    {
        string table = TextTable.Format([
            ["cost", "score", "mix tried"],
            .. cheapest.Tried.Select(mix => new[] { Equipment.AmountText(mix.Cost), $"{mix.Score:0.0000}", Words.Of(mix) }),
        ]);
        string found = cheapest.Required is { } required
            ? $"The cheapest mix found to reach {required}"
            : $"The best mix found within {Equipment.AmountText(cheapest.Budget!.Value)}";
        return $"{table}\n{cheapest.Shortfall ?? $"{found} costs {Equipment.AmountText(cost)}."}";
    }

    private static string Describe(ToleranceSummary tolerance) =>
        $"Mounted off by {tolerance.PositionM} m and {tolerance.AngleDeg}°, in {tolerance.Trials} trials: "
        + $"median {tolerance.Scores.Median:0.0000}, "
        + $"19 in 20 above {tolerance.Scores.Percentile5:0.0000}, worst {tolerance.Scores.Min:0.0000}.";

    private static string Describe(Summary search) =>
        $"{search.Solver}: {Words.Count(search.Evaluations, "evaluation")}, {Words.Count(search.Views, "view")}"
        + (search.DraftViews > 0 ? $" ({search.DraftViews:N0} of them drafts)" : "")
        + (search.MarginViews > 0 ? $", the last {search.MarginViews:N0} for margin, " : ", ")
        + $"{search.Seconds:0.0} s; {Describe(search.StoppedBy)}.";

    private static string Describe(StopReason reason) =>
        reason switch
        {
            StopReason.MaxEvaluations or StopReason.MaxViews or StopReason.MaxSeconds => "the budget is spent",
            StopReason.Delta0 => "Δ fell to Δ₀",
            StopReason.Target => "the score is reached",
            StopReason.Interrupted => "interrupted",
            _ => "nothing is left to try",
        };
}
