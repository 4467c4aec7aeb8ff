using System.ComponentModel;
using System.IO.Compression;
using System.Runtime.InteropServices;
using CamPlace.Core.Cameras;

namespace CamPlace.Formats.Checkpoints;

/// <summary>One entry of a checkpoint, which covers a few seconds of a run.</summary>
/// <param name="Seconds">The search time up to the end of the page, including that before any resume.</param>
/// <param name="CacheBytes">The size of the view cache, which a replay must keep.</param>
/// <param name="Best">The best poses so far, for a run that cannot be replayed.</param>
/// <param name="Answers">A page of the solver's journal.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record CheckpointPage(double Seconds, long CacheBytes, IReadOnlyList<Pose> Best, double[] Answers)
{
    private const int HeaderSize = 3;
    private const int PoseSize = 6;

    /// <summary>The field of view at each of the best poses, in radians; or none.</summary>
    public IReadOnlyList<double> FieldsOfView { get; init; } = [];

    /// <summary>
    /// Little-endian doubles, deflated: seconds, cache bytes, the count of poses, six for each pose, then the answers.
    /// If the count is negated, a field of view for each pose comes before the answers.
    /// </summary>
    internal byte[] Encode()
    {
        double[] numbers =
        [
            Seconds,
            CacheBytes,
            FieldsOfView.Count > 0 ? -Best.Count : Best.Count,
            .. Best.SelectMany(pose =>
                new[] { pose.Position.X, pose.Position.Y, pose.Position.Z, pose.Yaw, pose.Pitch, pose.Roll }
            ),
            .. FieldsOfView,
        ];
        using var bytes = new MemoryStream();
        using (var deflate = new DeflateStream(bytes, CompressionLevel.Fastest))
        {
            deflate.Write(MemoryMarshal.AsBytes(numbers.AsSpan()));
            deflate.Write(MemoryMarshal.AsBytes(Answers.AsSpan()));
        }
        return bytes.ToArray();
    }

    internal static CheckpointPage Decode(byte[] encoded)
    {
        using var bytes = new MemoryStream();
        using (var inflate = new DeflateStream(new MemoryStream(encoded), CompressionMode.Decompress))
            inflate.CopyTo(bytes);
        double[] numbers = MemoryMarshal.Cast<byte, double>(bytes.ToArray()).ToArray();
        int count = (int)numbers[2];
        int fieldsStart = HeaderSize + PoseSize * Math.Abs(count);
        int answersStart = fieldsStart + Math.Max(0, -count);
        Pose[] best =
        [
            .. numbers[HeaderSize..fieldsStart].Chunk(PoseSize).Select(p => new Pose(new(p[0], p[1], p[2]), p[3], p[4], p[5])),
        ];
        return new(numbers[0], (long)numbers[1], best, numbers[answersStart..])
        {
            FieldsOfView = numbers[fieldsStart..answersStart],
        };
    }
}
