using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Placing;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Documents;
using CamPlace.Formats.Rigs;

namespace CamPlace.Formats.Results;

/// <summary>A camera as a result lists it, in scene coordinates. Its lens is listed only if it is not its model's.</summary>
internal sealed record CameraEntry
{
    /// <summary>Degrees by which a written direction may differ from the angles through rounding.</summary>
    private const double ToleranceDeg = 0.2;

    public string? Name { get; init; }

    public required Vec3 Position { get; init; }

    [Within(-720, 720)]
    public required double YawDeg { get; init; }

    [Within(-90, 90)]
    public required double PitchDeg { get; init; }

    [Within(-360, 360)]
    public double? RollDeg { get; init; }

    public Vec3? Forward { get; init; }

    public Vec3? Up { get; init; }

    public string? Model { get; init; }

    public bool? Fixed { get; init; }

    [Within(0, 360, ExcludeMin = true)]
    public double? FovDeg { get; init; }

    public LensEntry? Lens { get; init; }

    public double? Contribution { get; init; }

    public static CameraEntry Of(Camera camera, SceneAxes axes, IReadOnlyList<CameraModel> models)
    {
        Pose pose = camera.Pose;
        Lens lens = camera.Model.Lens;
        bool ownLens = !models.Any(model => model.Name == camera.Model.Name && model.Lens == lens);
        return new()
        {
            Name = camera.Name,
            Position = WrittenPose.Position(pose.Position, axes),
            YawDeg = WrittenPose.Degrees(pose.Yaw),
            PitchDeg = WrittenPose.Degrees(pose.Pitch),
            RollDeg = pose.Roll == 0 ? null : WrittenPose.Degrees(pose.Roll),
            Forward = axes.DirectionToScene(pose.Forward).Round(6),
            Up = axes.DirectionToScene(-pose.Down).Round(6),
            Model = camera.Model.Name == CameraModel.DefaultName ? null : camera.Model.Name,
            Fixed = camera.IsFixed ? true : null,
            FovDeg = ownLens ? WrittenPose.Degrees(lens.FieldOfView) : null,
            Lens = ownLens ? LensEntry.Of(lens) : null,
        };
    }

    public Camera ToCamera(SceneAxes axes, IReadOnlyList<CameraModel> models, SourceLocation location, Action<string> warn)
    {
        Pose pose = WrittenPose.Read(Position, YawDeg, PitchDeg, RollDeg ?? 0, axes);
        if (Disagrees(Forward, pose.Forward) || Disagrees(Up, -pose.Down))
            warn(
                $"{location}: 'forward' or 'up' disagrees with the angles, which are what counts. "
                    + "Remove both keys after editing an angle."
            );
        return new(WithLens(FindModel(models, location), $"{location}"), pose) { Name = Name ?? "", IsFixed = Fixed == true };

        bool Disagrees(Vec3? written, Vec3 derived) =>
            written is { } axis
            && axes.DirectionToWorld(axis).Normalized().DistanceTo(derived) > double.DegreesToRadians(ToleranceDeg);
    }

    // A result leaves out the name of a model that is called 'default', even if there are other models.
    private CameraModel FindModel(IReadOnlyList<CameraModel> models, SourceLocation location) =>
        Model is null && models is [var only]
            ? only
            : models.FirstOrDefault(model =>
                model.Name.Equals(Model ?? CameraModel.DefaultName, StringComparison.OrdinalIgnoreCase)
            )
                ?? throw location.Error(
                    (Model is null ? "this camera names no model" : $"the config has no camera model '{Model}'")
                        + $". Set 'model' to one of {string.Join(", ", models.Select(model => model.Name))}."
                );

    private CameraModel WithLens(CameraModel model, string location)
    {
        Lens lens = Lens?.ToLens(location) ?? model.Lens;
        if (FovDeg is { } degrees && degrees != WrittenPose.Degrees(lens.FieldOfView))
            lens = RigBuilder.Zoomed(location, lens, double.DegreesToRadians(degrees));
        return RigBuilder.WithLens(model, lens);
    }
}
