using System.ComponentModel;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Mounts;
using CamPlace.Core.Rigs;
using CamPlace.Core.Scenes;

// The namespace is the released one. The file lies here because it builds on the config, which builds on the cameras.
namespace CamPlace.Core.Cameras;

/// <summary>The cameras of a config, in world coordinates.</summary>
/// <param name="Groups">The cameras to place: a group for each model whose count is not given as zero.</param>
/// <param name="Fixed">The installed cameras, named. Those in files are for the caller to add.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record CameraRig(IReadOnlyList<CameraGroup> Groups, IReadOnlyList<Camera> Fixed)
{
    /// <summary>Every model, also those of which none is to be placed.</summary>
    public required IReadOnlyList<CameraModel> Models { get; init; }

    /// <summary>Those of the cameras to place whose poses are given, named.</summary>
    public IReadOnlyList<Camera> Pinned { get; init; } = [];

    /// <summary>The config with its defaults filled in.</summary>
    public required CamerasConfig Resolved { get; init; }

    /// <summary>The least clearance of any model, in metres.</summary>
    public required double ClearanceM { get; init; }

    /// <summary>Where the simulation departs from the real cameras, a sentence each.</summary>
    public required IReadOnlyList<string> Assumptions { get; init; }

    /// <param name="mount">Builds a mount from its config, the clearance in metres and the config's key.</param>
    /// <exception cref="ConfigException">The keys contradict each other, or describe no camera.</exception>
    public static CameraRig Build(
        CamerasConfig config,
        SceneAxes axes,
        Func<IReadOnlyList<MountConfig>?, double, string, IMount> mount
    )
    {
        if (config.LensFile is not null || config.Models?.Any(model => model.LensFile is not null) == true)
            throw new ConfigException("cameras", "lens_file has not been read. Give resolution and intrinsics in its place.");

        CamerasConfig resolved = CameraDefaults.Fill(config);
        ModelEntry[] entries = resolved.Models is { } models
            ? [.. models.Select((model, i) => Read(model, model.Name, $"cameras.models[{i}]", axes))]
            : [Read(resolved, CameraModel.DefaultName, "cameras", axes)];

        int count = entries.Sum(entry => entry.Keys.Count ?? 0);
        if (count > CameraKeys.MaxCameras || entries.All(entry => entry.Keys.Count == 0))
        {
            throw new ConfigException(
                config.Models is null ? "cameras.count" : "cameras.models",
                $"{count} cameras to place. Give 1 to {CameraKeys.MaxCameras}."
            );
        }

        Camera[] installed = CameraNames.OfFixed([
            .. (config.Fixed ?? [])
                .Index()
                .Where(one => one.Item.File is null)
                .Select(one => Install(one.Item, $"cameras.fixed[{one.Index}]", entries, axes)),
        ]);
        Camera[] pinned = [.. (config.Pinned ?? []).Select((camera, i) => Pin(camera, i, entries, axes))];
        CheckNames(installed, "cameras.fixed");
        CheckNames([.. installed, .. pinned], "cameras.pinned");

        bool hasOnlyDefaultCount = config is { Count: null, Models: null or [{ Count: null }] };
        CameraGroup[] groups =
        [
            .. from entry in entries
            where entry.Keys.Count != 0
            select Group(entry, MountOf(entry)) with { IsUnlimited = hasOnlyDefaultCount || entry.Keys.Count is null },
        ];
        return new(groups, installed)
        {
            Models = [.. entries.Select(entry => entry.Model)],
            Pinned = pinned,
            Resolved = resolved,
            ClearanceM = entries.Min(entry => entry.Keys.ClearanceM!.Value),
            Assumptions = [.. entries.SelectMany(entry => Simplifications(entry.Model))],
        };

        IMount MountOf(ModelEntry entry) =>
            mount(
                entry.Keys.Mount,
                entry.Keys.ClearanceM!.Value,
                entry.Keys.Mount == config.Mount ? "cameras.mount" : $"{entry.Section}.mount"
            );
    }

    private static ModelEntry Read(CameraKeys keys, string name, string section, SceneAxes axes)
    {
        (Lens lens, Interval? zoom) = Optics.Read(keys, section);
        var model = new CameraModel(lens, keys.Sensor!.Value)
        {
            Name = name,
            Price = keys.Price,
            SizeM = keys.SizeM,
            SimulatedSize = Optics.SimulatedSize(lens, keys.SimulatedWidth, section),
        };
        if (keys.Range is { Length: 0 })
            throw new ConfigException($"{section}.range", "is empty, so nothing can be seen. Give [nearest, farthest].");
        if (keys.Range is { } range)
            model = model with { Range = new(range.Min * axes.MetresPerUnit, range.Max * axes.MetresPerUnit) };
        return new(keys, section, model, zoom);
    }

    private static CameraGroup Group(ModelEntry entry, IMount mount)
    {
        CameraKeys keys = entry.Keys;
        return new(entry.Model, keys.Count ?? 0, mount)
        {
            Yaw = keys.YawDeg is { Length: < 360 } yaw ? Radians(yaw) : null,
            Pitch = Radians(keys.PitchDeg!.Value),
            YawStep = Step(keys.YawStepDeg, keys.YawDeg, $"{entry.Section}.yaw_step_deg"),
            PitchStep = Step(keys.PitchStepDeg, keys.PitchDeg, $"{entry.Section}.pitch_step_deg"),
            Zoom = entry.Zoom,
            Orientation = keys.Orientation!.Value,
        };

        static Interval Radians(Interval degrees) =>
            new(double.DegreesToRadians(degrees.Min), double.DegreesToRadians(degrees.Max));
    }

    private static double Step(double? degrees, Interval? limits, string key)
    {
        const double Rounding = 1e-9;
        if (degrees is { } step && limits is var (min, max) && Math.Ceiling(min / step - Rounding) > max / step + Rounding)
            throw new ConfigException(key, $"no multiple of {step}° lies within {limits}. Widen the limits or change the step.");
        return double.DegreesToRadians(degrees ?? 0);
    }

    private static void CheckNames(Camera[] cameras, string key)
    {
        if (cameras.GroupBy(camera => camera.Name).FirstOrDefault(group => group.Count() > 1) is { } twice)
            throw new ConfigException(key, $"'{twice.Key}' names two cameras. Rename one.");
    }

    private static Camera Pin(FixedCameraConfig config, int index, ModelEntry[] entries, SceneAxes axes)
    {
        string key = $"cameras.pinned[{index}]";
        if (config.File is not null)
            throw new ConfigException(key, "a pinned camera is not read from a file. Give its position, yaw_deg and pitch_deg.");
        Camera camera = Install(config, key, entries, axes);
        return camera with { IsFixed = false, Name = CameraNames.IsNamed(camera) ? camera.Name : $"pinned{index + 1}" };
    }

    private static Camera Install(FixedCameraConfig camera, string key, ModelEntry[] entries, SceneAxes axes)
    {
        ModelEntry entry = EntryNamed(camera.Model, entries, key);
        CameraModel model = entry.Model;
        if (camera.FovDeg is { } degrees)
            model = model with { Lens = OwnLens(entry, degrees, $"{key}.fov_deg") };
        else if (entry.Zoom is not null)
            throw new ConfigException(key, "has a zoom lens. Add fov_deg, the field of view that it is set to.");

        double roll = camera.RollDeg ?? (entry.Keys.Orientation == Orientation.Portrait ? 90 : 0);
        var pose = new Pose(
            axes.ToWorld(camera.Position).WithinReach($"{key}.position"),
            double.DegreesToRadians(camera.YawDeg),
            double.DegreesToRadians(camera.PitchDeg),
            double.DegreesToRadians(roll)
        );
        return new(model, pose) { Name = camera.Name ?? "", IsFixed = true };
    }

    private static Lens OwnLens(ModelEntry entry, double degrees, string key)
    {
        Lens lens = entry.Model.Lens;
        bool isIdeal = lens.Model is null || entry.Keys is { Intrinsics: null, VerticalFovDeg: null };
        return isIdeal
            ? DataSheetLens.Of(lens.Width, lens.Height, entry.Keys.Projection ?? LensProjection.Pinhole, degrees, key)
            : throw new ConfigException(key, "one angle cannot replace a lens with distortion. Give this camera its own model.");
    }

    private static ModelEntry EntryNamed(string? name, ModelEntry[] entries, string key)
    {
        string names = string.Join(", ", entries.Select(entry => entry.Model.Name));
        if (name is null)
            return entries is [var only] ? only : throw new ConfigException(key, $"names no model. Add model: one of {names}.");
        return Array.Find(entries, entry => string.Equals(entry.Model.Name, name, StringComparison.OrdinalIgnoreCase))
            ?? throw new ConfigException($"{key}.model", $"no model is named '{name}'. Use one of {names}.");
    }

    private static IEnumerable<string> Simplifications(CameraModel model)
    {
        const double WidestRectilinear = 130;
        string cameras = model.Name == CameraModel.DefaultName ? "cameras" : $"'{model.Name}' cameras";
        if (model.SimulatedSize is var (width, height))
        {
            yield return $"The {model.Lens.Width}×{model.Lens.Height} {cameras} are simulated at {width}×{height} "
                + "(simulated_width); pixel density uses the real size.";
        }
        if (model.Lens is { Model: { TurnsBack: true } polynomial, HasEmptyCorners: true })
        {
            yield return $"The distortion of the {cameras} turns back {double.RadiansToDegrees(polynomial.MaxAngle):0.#}° from "
                + "the axis, before the image's corners, so the image is taken to end there.";
        }
        if (model.Lens.Model is null && double.RadiansToDegrees(model.Lens.FieldOfView) is > WidestRectilinear and var degrees)
        {
            yield return $"The {degrees:0}° {cameras} are taken as free of distortion; most lenses this wide are fisheyes. "
                + "Give vertical_fov_deg or projection.";
        }
    }

    /// <summary>A model with the filled-in keys that it came from, and their path in the config.</summary>
    private sealed record ModelEntry(CameraKeys Keys, string Section, CameraModel Model, Interval? Zoom);
}
