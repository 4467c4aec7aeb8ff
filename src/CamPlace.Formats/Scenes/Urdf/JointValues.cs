using CamPlace.Core;
using CamPlace.Core.Configuration;
using CamPlace.Formats.Files;
using CamPlace.Formats.Scenes.Models;
using static System.FormattableString;

namespace CamPlace.Formats.Scenes.Urdf;

/// <summary>The joint values that a part's config or its CSV file gives, for each frame, in radians and metres.</summary>
internal sealed class JointValues(ModelRequest request, IReadOnlyList<UrdfJoint> driven)
{
    // How far a value may pass its limit, since limits and recordings are both rounded.
    private const double LimitTolerance = 0.01;

    // A little over a full turn.
    private const double MaxRadians = 7;

    public IReadOnlyList<Dictionary<string, double>> Read()
    {
        Value[][] frames = [.. (request.Config.Joints ?? []).Select(FromConfig)];
        if (request.Config.JointsFile is { } path)
        {
            frames =
                frames.Length <= 1
                    ? FromTable(path, constant: frames.FirstOrDefault([]))
                    : throw request.Error(
                        "joints",
                        "beside joints_file, it can only give the joints that do not move. Keep one entry."
                    );
        }

        Value[] angles = [.. frames.SelectMany(frame => frame).Where(value => value.Joint.Kind == JointKind.Turning)];
        bool likeRadians =
            angles.All(angle => Math.Abs(angle.Number) < MaxRadians) && angles.Any(angle => angle.Number % 1 != 0);
        if (likeRadians && request.Config.JointAngles is null)
        {
            throw request.Error(
                request.Config.JointsFile is null ? "joints" : "joints_file",
                "these angles are small enough to be radians. Say which they are with joint_angles: rad, or deg."
            );
        }
        return [.. frames.DefaultIfEmpty([]).Select(frame => frame.ToDictionary(value => value.Joint.Name, Convert))];
    }

    private Value[] FromConfig(IReadOnlyDictionary<string, double> frame, int index) =>
        [
            .. frame.Select(entry =>
            {
                InputException Error(string problem) => request.Error($"joints[{index}].{entry.Key}", problem);
                UrdfJoint joint = driven.FirstOrDefault(joint => joint.Name == entry.Key)
                    ?? throw Error(
                        "the robot has no such joint that moves by itself. "
                            + $"Choose from: {string.Join(", ", driven.Select(j => j.Name))}."
                    );
                return new Value(joint, entry.Value, Error);
            }),
        ];

    private Value[][] FromTable(string path, Value[] constant)
    {
        UrdfJoint[] needed = [.. driven.Except(constant.Select(value => value.Joint))];
        if (needed.Length == 0)
            throw request.Error("joints_file", "no joint is left for it to move. Remove it, or remove joints.");

        var table = CsvTable.Read(path, "joint", [.. needed.Select(joint => joint.Name)]);
        int rows = table.Rows.Count;
        int frames = Math.Min(rows, request.Config.Frames ?? rows);
        if (rows == 0)
            throw new InputException($"{path}: there are no rows under the header. Add one for each frame.");
        if (frames > PartConfig.MaxFrames)
        {
            throw request.Error(
                "joints_file",
                $"its {rows} rows are more than the limit of {PartConfig.MaxFrames} frames. "
                    + "Set frames to take fewer, evenly."
            );
        }

        return
        [
            .. Enumerable
                .Range(0, frames)
                .Select(frame =>
                {
                    CsvRow row = table.Rows[(int)Math.Round(frame * (rows - 1.0) / Math.Max(1, frames - 1))];
                    Value Cell(UrdfJoint joint) =>
                        new(joint, table.Number(row, joint.Name), problem => table.Error(row, problem));
                    return constant.Concat(needed.Select(Cell)).ToArray();
                }),
        ];
    }

    private double Convert(Value value)
    {
        UrdfJoint joint = value.Joint;
        (double factor, string unit) =
            joint.Kind == JointKind.Sliding ? (1, "m")
            : request.Config.JointAngles == AngleUnit.Rad ? (1, "rad")
            : (Math.PI / 180, "deg");
        double converted = value.Number * factor;
        return Math.Abs(joint.Limits.Clamp(converted) - converted) <= LimitTolerance
            ? converted
            : throw value.Error(
                Invariant($"{value.Number} {unit} is outside the limits of '{joint.Name}', ")
                    + Invariant($"{joint.Limits.Min / factor:0.###} to {joint.Limits.Max / factor:0.###} {unit}. ")
                    + "Check the value and its unit."
            );
    }

    private sealed record Value(UrdfJoint Joint, double Number, Func<string, InputException> Error);
}
