using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Mounts;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Surveying;

/// <summary>Makes the mounts that a config names, each cut down to where a camera may be.</summary>
/// <param name="note">Receives a sentence for the user about positions that were left out.</param>
internal sealed class MountFinder(SceneAxes axes, Box region, SurfaceFinder surfaces, Clearance clearance, Action<string> note)
{
    private const int MaxStepPositions = 1_000_000;

    /// <summary>Whether an item has a step but no box, surface or line that it applies to.</summary>
    public static bool HasUnattachedStep(MountConfig config) =>
        config is { StepM: not null, Box: null, Surfaces: null, Line: null };

    /// <exception cref="ConfigException">No camera could be on one of them.</exception>
    public IEnumerable<SizedMount> Find(MountConfig config, string key)
    {
        if (config.Box is { } box)
            yield return InBox(box, config.StepM, $"{key}.box");
        if (config.Surfaces is { } faces)
            yield return OnSurfaces(faces, config.StepM, $"{key}.surfaces");
        if (config.Line is { } corners)
            yield return OnLine(new([.. corners.Select(axes.ToWorld)]), config.StepM, $"{key}.line");
        if (config.Points is { } points)
            yield return AtPoints([.. points.Select(axes.ToWorld)], $"{key}.points");
    }

    /// <summary>The allowed part of a surface mount, if it has any.</summary>
    public SizedMount? Allowed(SurfaceMount mount, double? step, string key) =>
        step is { } spacing
            ? Allowed(mount.StepPositions(axes.ToWorld(default(Vec3)), spacing), mount.Describe, key)
            : RestrictedMount.Of(new(mount, 1 + mount.Area / (SizedMount.SpacingM * SizedMount.SpacingM)), clearance, region);

    private SizedMount InBox(BoxConfig config, double? step, string key)
    {
        Box box = axes.ToWorld(config, key).WithinReach(key);
        IMount mount = step is { } spacing ? new GridMount(box, axes.ToWorld(config.Min), spacing) : new BoxMount(box);
        Vec3 places = box.Size / Math.Max(step ?? 0, SizedMount.SpacingM) + new Vec3(1, 1, 1);
        return RestrictedMount.Of(new(mount, places.X * places.Y * places.Z), clearance, region) ?? throw Unusable(mount, key);
    }

    private SizedMount OnSurfaces(SurfacesConfig config, double? step, string key)
    {
        SurfaceMount mount = surfaces.Find(config, clearance.StandOff, key)
            ?? throw new ConfigException(
                key,
                config.Objects is null
                    ? "no wall or ceiling faces the region at that height. "
                        + "Give a wider height or above_floor_m, name the objects to mount on, or use a box."
                    : "no such face of these objects is in the open at that height. "
                        + "Widen height, above_floor_m or faces, or lower clearance_m."
            );
        return Allowed(mount, step, key) ?? throw Unusable(mount, key);
    }

    private SizedMount OnLine(LineMount line, double? step, string key)
    {
        line.Bounds.WithinReach(key);
        SizedMount? allowed = step is { } spacing
            ? Allowed(line.StepPositions(spacing), line.Describe, key)
            : RestrictedMount.Of(new(line, 1 + line.Length / SizedMount.SpacingM), clearance, region);
        return allowed ?? throw Unusable(line, key);
    }

    private SizedMount AtPoints(Vec3[] points, string key)
    {
        var all = new PointsMount(points, _ => "");
        all.Bounds.WithinReach(key);
        string Describe(Vec3 position) => $"mount point {Array.IndexOf(points, all.Nearest(position)) + 1}";
        SizedMount allowed = Allowed(points, Describe, key) ?? throw Unusable(all, key);

        int first = Array.FindIndex(points, point => clearance.Check(point) is not (Fault.None or Fault.InKeepOut));
        if (first >= 0)
        {
            note(
                $"Only {allowed.Places} of the {points.Length} points of {key} can be used: "
                    + $"{axes.ToScene(points[first])} {clearance.Explain(points[first])?.Cause}."
            );
        }
        return allowed;
    }

    private SizedMount? Allowed(IEnumerable<Vec3> points, Func<Vec3, string> describe, string key)
    {
        List<Vec3> all = [.. points.Take(MaxStepPositions + 1)];
        if (all.Count > MaxStepPositions)
            throw new ConfigException(key, $"step_m leaves over {MaxStepPositions:N0} positions. Raise it or remove it.");

        all.RemoveAll(point => clearance.Check(point) != Fault.None);
        return all.Count == 0 ? null : new(new PointsMount(all, describe), all.Count);
    }

    private ConfigException Unusable(IMount mount, string key)
    {
        Vec3 example = mount.Nearest(mount.Bounds.Centre);
        return new(
            key,
            clearance.Explain(example) is var (cause, remedy)
                ? $"no camera can be anywhere on this mount: {axes.ToScene(example)} {cause}. {remedy}"
                : "none of the positions that step_m leaves is clear of the surfaces. Lower step_m."
        );
    }
}
