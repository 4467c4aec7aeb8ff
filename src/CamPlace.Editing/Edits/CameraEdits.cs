using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Placing;
using CamPlace.Editing.Plans;
using CamPlace.Editing.Sites;

namespace CamPlace.Editing.Edits;

/// <summary>Adds a camera on the mount nearest to a point of the storey, turned toward the middle of the region.</summary>
internal sealed record AddCamera(PlanPoint At, string? Model = null) : Edit
{
    private const double PitchDeg = -30;

    public override Change Apply(EditContext context)
    {
        LiveSite live = context.Workspace.Require();
        Camera[] others = live.WithFixed(context.Plan.Placed);
        if (others.Length >= CameraKeys.MaxCameras)
            throw new InputException($"a plan has at most {CameraKeys.MaxCameras} cameras. Delete one first.");

        CameraGroup group = Model is null ? live.Site.Groups[0] : live.GroupNamed(Model);
        Vec3 asked = context.ToWorld(At, context.Axes.HeightInScene(live.CeilingOf(context.StoreyIndex)));
        Pose pose = Pose.LookingAt(group.Mount.Nearest(asked), live.Site.Region.Grid.Bounds.Centre);
        var camera = new Camera(group.Model, pose with { Pitch = double.DegreesToRadians(PitchDeg) })
        {
            Name = Names.Free("cam", others.Select(each => each.Name)),
        };
        camera = live.Rules.Confine(HandPlacing.AsOneOf(group, camera));
        EditedPlan plan = context.Plan with { Cameras = [.. context.Plan.Cameras, new(camera)] };
        return new(plan) { Added = new(Kind: null, plan.Cameras.Count - 1) };
    }
}

/// <summary>Moves, aims or zooms a camera, or gives it another model. It takes the nearest pose that is allowed.</summary>
internal sealed record MoveCamera(int Index) : Edit
{
    private const double NoticedM = 0.01;
    private const double NoticedRadians = 1e-3;

    public PlanPoint? At { get; init; }

    public double? Height { get; init; }

    public double? YawDeg { get; init; }

    public double? PitchDeg { get; init; }

    public double? FovDeg { get; init; }

    public string? Model { get; init; }

    public override Change Apply(EditContext context)
    {
        LiveSite live = context.Workspace.Require();
        PlannedCamera planned = context.CameraAt(Index);
        Camera asked = Asked(planned.Camera, context);
        double? zoom = Radians(FovDeg, "field of view", 0, 360);
        Camera camera = live.Rules.Confine(asked, zoom);

        // Where this storey has no mount near the pointer, the nearest may be on another, and the camera would vanish.
        if (Model is null && live.StoreyAt(camera.Pose.Position.Z) != live.StoreyAt(asked.Pose.Position.Z))
            camera = live.Rules.Confine(asked with { Pose = asked.Pose with { Position = planned.Camera.Pose.Position } }, zoom);

        bool isAsAsked =
            camera.Pose.Position.DistanceTo(asked.Pose.Position) < NoticedM
            && camera.Pose.Forward.DistanceTo(asked.Pose.Forward) < NoticedRadians
            && (zoom is null || Math.Abs(camera.Model.Lens.FieldOfView - zoom.Value) < NoticedRadians);
        string? notice = isAsAsked ? null : $"{camera.Name} takes the nearest pose that its mount and its limits allow.";
        return new(context.Replacing(Index, planned with { Camera = camera }), notice);
    }

    private static double? Radians(double? degrees, string angle, double min, double max) =>
        degrees is not { } given ? null
        : given >= min && given <= max ? double.DegreesToRadians(given)
        : throw new InputException($"a {angle} of {given}° is out of range. Give {min} to {max}.");

    private Camera Asked(Camera camera, EditContext context)
    {
        Pose pose = camera.Pose;
        Vec3 position = context.Axes.ToScene(pose.Position);
        Camera moved = camera with
        {
            Pose = pose with
            {
                Position = context.ToWorld(At ?? context.Axes.OnPlan(position), Height ?? position[context.Axes.UpIndex]),
                Yaw = Radians(YawDeg, "yaw", -720, 720) ?? pose.Yaw,
                Pitch = Radians(PitchDeg, "pitch", -90, 90) ?? pose.Pitch,
            },
        };
        return Model is null ? moved : HandPlacing.AsOneOf(context.Workspace.Require().GroupNamed(Model), moved);
    }
}

/// <summary>Moves or turns a camera by a step, or as far as it takes to reach the next point or detent of its mount.</summary>
internal sealed record NudgeCamera(int Index, PlanPoint By, double YawDeg = 0, double PitchDeg = 0) : Edit
{
    private const int MostSteps = 256;

    /// <summary>More than rounding, in metres and in radians.</summary>
    private const double LeastChange = 1e-3;

    public override Change Apply(EditContext context)
    {
        Camera camera = context.CameraAt(Index).Camera;
        Pose from = camera.Pose;
        PlanPoint at = context.Axes.WorldToPlan(from.Position);
        for (int steps = 1; steps <= MostSteps; steps *= 2)
        {
            var move = new MoveCamera(Index)
            {
                At = new(at.X + steps * By.X, at.Y + steps * By.Y),
                YawDeg = double.RadiansToDegrees(from.Yaw) + Math.Clamp(steps * YawDeg, -90, 90),
                PitchDeg = Math.Clamp(double.RadiansToDegrees(from.Pitch) + steps * PitchDeg, -90, 90),
            };
            EditedPlan moved = move.Apply(context).Plan;
            Pose to = moved.Cameras[Index].Camera.Pose;
            double turn = Math.Abs(to.Yaw - from.Yaw) + Math.Abs(to.Pitch - from.Pitch);
            if (to.Position.DistanceTo(from.Position) + turn > LeastChange)
                return new(moved);
        }

        return new(context.Plan, $"{camera.Name} can go no further that way.");
    }
}

internal sealed record RenameCamera(int Index, string Name) : Edit
{
    public override Change Apply(EditContext context)
    {
        PlannedCamera planned = context.CameraAt(Index);
        string name = Names.Check(Name, "camera");
        if (context.Workspace.Require().WithFixed(context.Replacing(Index).Placed).Any(other => other.Name == name))
            throw new InputException($"'{name}' names another camera. Type another name.");
        return new(context.Replacing(Index, planned with { Camera = planned.Camera with { Name = name } }));
    }
}

internal sealed record PinCamera(int Index, bool IsPinned) : Edit
{
    public override Change Apply(EditContext context)
    {
        PlannedCamera planned = context.CameraAt(Index);
        CameraGroup group = context.Workspace.Require().Rules.GroupOf(planned.Camera);
        if (IsPinned && group.Zoom is null && planned.Camera.Model.Lens != group.Model.Lens)
        {
            throw new InputException(
                $"{planned.Camera.Name} has a lens of its own, which a pinned camera cannot keep. "
                + "Choose a model for it, or list its file under cameras.fixed."
            );
        }

        return new(context.Replacing(Index, planned with { IsPinned = IsPinned }));
    }
}

internal sealed record DeleteCamera(int Index) : Edit
{
    public override Change Apply(EditContext context) =>
        new(context.Replacing(Index), $"{context.CameraAt(Index).Camera.Name} is deleted.");
}
