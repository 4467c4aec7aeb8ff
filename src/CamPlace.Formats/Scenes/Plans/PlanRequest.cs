using CamPlace.Core.Configuration;
using CamPlace.Formats.Scenes.Models;
using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Plans;

/// <summary>A floor plan to read, with its keys checked as they are asked for.</summary>
/// <param name="GivenMetresPerUnit">The unit that the user set for the part's coordinates, if any.</param>
internal sealed record PlanRequest(int Index, PartConfig Config, double? GivenMetresPerUnit, CancellationToken Cancellation)
    : ModelRequest(Index, Config)
{
    public PlanConfig Plan => Config.Plan ?? new();

    /// <summary>The metres that a pixel of an image or a point of a PDF stands for.</summary>
    /// <param name="width">The sheet's width, in pixels or points.</param>
    /// <param name="height">Its height.</param>
    /// <param name="paperMetres">The size of a point on paper. Null for an image, which has no size on paper.</param>
    /// <exception cref="ConfigException">There is no scale, or it does not fit the sheet.</exception>
    public double Scale(double width, double height, double? paperMetres = null)
    {
        string unit = paperMetres is null ? "pixels" : "points";
        string example = FormattableString.Invariant(
            $"plan: {{scale: {{from: [0, {height / 2:0}], to: [{width:0}, {height / 2:0}], metres: 20}}}}"
        );
        string remedy =
            $"Give two points in {unit} from the top left, and the real distance between them: '{example}'"
            + (paperMetres is null ? "." : ", or the printed scale: 'plan: {scale: {ratio: 50}}'.");
        bool IsOffSheet(IReadOnlyList<double> point) => point.Min() < 0 || point[0] > width + 1 || point[1] > height + 1;

        switch (Plan.Scale)
        {
            case null:
                string option = $"--set '{Key("plan.scale")}={{...}}'";
                throw Error("plan.scale", $"{Path} needs a scale, which is never guessed. {remedy} With no config: {option}.");
            case { Ratio: { } ratio, From: null, To: null, Metres: null }:
                return ratio * paperMetres ?? throw Error("plan.scale.ratio", $"an image has no size on paper. {remedy}");
            case { Ratio: null, From: { } from, To: { } to, Metres: { } metres }:
                if (IsOffSheet(from) || IsOffSheet(to))
                    throw Error("plan.scale", $"a point lies off the sheet of {width:0} × {height:0} {unit}. {remedy}");
                double length = double.Hypot(to[0] - from[0], to[1] - from[1]);
                return length >= 1 ? metres / length : throw Error("plan.scale", $"from and to are the same point. {remedy}");
            default:
                throw Error("plan.scale", $"it needs from, to and metres, or else ratio alone. {remedy}");
        }
    }

    /// <summary>The part of the sheet to trace, in metres. Null for all of it.</summary>
    /// <param name="metresPerUnit">The unit of the plan's coordinates.</param>
    public PathD? Crop(double metresPerUnit) => Plan.Crop is { } crop ? Outline(crop, "plan.crop", metresPerUnit) : null;

    /// <summary>The areas in which nothing is a wall, in metres.</summary>
    public PathsD Erased(double metresPerUnit) =>
        [.. (Plan.Erase ?? []).Select((area, i) => Outline(area, $"plan.erase[{i}]", metresPerUnit))];

    /// <summary>The areas of floor that the user gave, in metres.</summary>
    public PathsD Floor(double metresPerUnit) =>
        [.. (Plan.Outline ?? []).Select((area, i) => Outline(area, $"plan.outline[{i}]", metresPerUnit))];

    private PathD Outline(AreaConfig area, string key, double metresPerUnit)
    {
        IReadOnlyList<IReadOnlyList<double>> corners = area switch
        {
            { Min: { } min, Max: { } max, Corners: null } => [min, [max[0], min[1]], max, [min[0], max[1]]],
            { Min: null, Max: null, Corners: { } given } => given,
            _ => throw Error(key, "an area needs min and max, or else corners alone."),
        };
        return PlanPoints.Outline(corners, Key(key), metresPerUnit);
    }
}
