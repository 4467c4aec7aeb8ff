using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Optimization;

namespace CamPlace.Core.Placing;

/// <summary>All that can be chosen about one camera.</summary>
/// <param name="Portrait">0 for landscape and 1 for portrait.</param>
internal readonly record struct CameraSetting(Vec3 Position, double Yaw, double Pitch, double FieldOfView, double Portrait)
{
    public Vec3 Forward => new Pose(Position, Yaw, Pitch).Forward;

    public CameraSetting At(Vec3 position) => this with { Position = position };

    public CameraSetting Facing(Vec3 target)
    {
        Pose pose = Pose.LookingAt(Position, target);
        return this with { Yaw = pose.Yaw, Pitch = pose.Pitch };
    }
}

/// <summary>Turns a camera's setting into a solver's numbers and back. What the group's limits fix is no variable.</summary>
internal sealed class CameraVariables
{
    private const int Yaw = 3;
    private const int Pitch = 4;
    private const int FieldOfView = 5;
    private const int Portrait = 6;

    private readonly CameraGroup group;

    /// <summary>The limits of each number of a setting, in order.</summary>
    private readonly Variable[] all;
    private readonly int[] free;

    /// <param name="positionScale">The distance by which a camera must move to see something else.</param>
    public CameraVariables(CameraGroup group, double positionScale)
    {
        this.group = group;
        Box bounds = group.Mount.Bounds;
        Interval zoom = group.Zoom ?? new(group.Model.Lens.FieldOfView, group.Model.Lens.FieldOfView);
        double angleScale = Math.Min((zoom.Min + zoom.Max) / 2, 1);
        Variable yaw = group.Yaw is { Length: < Math.Tau } limits
            ? new(limits.Min, limits.Max)
            : new(-Math.PI, Math.PI, Periodic: true);
        Variable pitch = new(group.Pitch.Min, group.Pitch.Max);

        // A turn that changes nothing of what the lens sees is no variable.
        Lens lens = group.Model.Lens;
        if (lens.IsSpherical)
            pitch = Fixed(group.Pitch.Clamp(0), group.PitchStep, pitch);
        bool isUpright = pitch.Width == 0 && Math.Abs(pitch.Min) >= Math.PI / 2;
        bool isLevel = pitch is { Min: 0, Max: 0 } && group.Orientation == Orientation.Landscape;
        if (lens.IsSpherical || (lens.IsRound && isUpright) || (lens.WrapsAround && isLevel))
            yaw = Fixed(Math.Clamp(0, yaw.Min, yaw.Max), group.YawStep, yaw);
        bool rollMatters = !lens.IsRound && !lens.IsSpherical;
        all =
        [
            .. Enumerable.Range(0, 3).Select(axis => new Variable(bounds.Min[axis], bounds.Max[axis]) { Scale = positionScale }),
            yaw with
            {
                Scale = angleScale,
            },
            pitch with
            {
                Scale = angleScale,
            },
            new(zoom.Min, zoom.Max) { Scale = angleScale },
            group.Orientation switch
            {
                Orientation.Landscape => new(0, 0),
                Orientation.Portrait => new(1, 1),
                _ => new(0, rollMatters ? 1 : 0) { Scale = 2 },
            },
        ];
        free = [.. Enumerable.Range(0, all.Length).Where(i => all[i].Width > 1e-9)];
        Free = Array.ConvertAll(free, i => all[i]);
    }

    public IReadOnlyList<Variable> Free { get; }

    /// <summary>The widest zoom, in landscape if that is allowed.</summary>
    public CameraSetting WidestOptics => new(default, 0, 0, all[FieldOfView].Max, all[Portrait].Min);

    public CameraSetting RandomOptics(Random random) =>
        new(default, 0, 0, all[FieldOfView].Min + all[FieldOfView].Width * random.NextDouble(), random.Next(2));

    public CameraSetting Setting(ReadOnlySpan<double> values)
    {
        Span<double> numbers = stackalloc double[all.Length];
        for (int i = 0; i < all.Length; i++)
            numbers[i] = all[i].Min;
        for (int i = 0; i < free.Length; i++)
            numbers[free[i]] = all[free[i]].Confine(values[i]);
        var position = new Vec3(numbers[0], numbers[1], numbers[2]);
        return new(position, numbers[Yaw], numbers[Pitch], numbers[FieldOfView], numbers[Portrait]);
    }

    /// <summary>The free numbers of a setting, within their bounds.</summary>
    public double[] Values(CameraSetting setting)
    {
        // Limits such as 170° to 190° need the turn of the yaw that is nearest to them.
        double yaw = setting.Yaw - Math.Tau * Math.Round((setting.Yaw - all[Yaw].Min - all[Yaw].Width / 2) / Math.Tau);
        (double x, double y, double z) = setting.Position;
        ReadOnlySpan<double> numbers = [x, y, z, yaw, setting.Pitch, setting.FieldOfView, setting.Portrait];
        double[] values = new double[free.Length];
        for (int i = 0; i < free.Length; i++)
            values[i] = all[free[i]].Confine(numbers[free[i]]);
        return values;
    }

    public CameraSetting Snap(CameraSetting setting) =>
        new(
            group.Mount.Nearest(setting.Position),
            Stepped(setting.Yaw, group.YawStep, all[Yaw]),
            Stepped(setting.Pitch, group.PitchStep, all[Pitch]),
            setting.FieldOfView,
            Math.Round(setting.Portrait)
        );

    /// <summary>The camera of some snapped values.</summary>
    public Camera Camera(ReadOnlySpan<double> values)
    {
        CameraSetting setting = Setting(values);
        CameraModel model = group.Model;
        if (group.Zoom is not null)
            model = model with { Lens = model.Lens.Zoomed(setting.FieldOfView) };
        return new(model, new(setting.Position, setting.Yaw, setting.Pitch, setting.Portrait * Math.PI / 2));
    }

    private static Variable Fixed(double value, double step, Variable limits)
    {
        double stepped = Stepped(value, step, limits);
        return new(stepped, stepped);
    }

    /// <summary>The nearest multiple of a step within the limits, or the value itself if there is none.</summary>
    private static double Stepped(double value, double step, Variable limits)
    {
        if (step <= 0)
            return value;
        double first = Math.Ceiling(limits.Min / step - 1e-9);
        double last = Math.Floor(limits.Max / step + 1e-9);
        return first > last ? value : Math.Clamp(Math.Round(value / step), first, last) * step + 0.0;
    }
}
