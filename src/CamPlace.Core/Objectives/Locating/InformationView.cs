using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Objectives.Margins;
using CamPlace.Optimization;

namespace CamPlace.Core.Objectives.Locating;

/// <summary>
/// What one camera tells of each point's position. For each group of four points, that is the six terms of JᵀJ and then the
/// bits of the facings that it sees.
/// </summary>
internal sealed class InformationView : IView
{
    public const int Lanes = 4;
    public const int Groups = PointBlocks.Size / Lanes;
    public const int PerGroup = Accuracy.TermCount + 1;
    public const int PerBlock = Groups * PerGroup;

    /// <summary>Terms are multiples of 1 / this, so that their sums in double precision are the same in any order.</summary>
    private const float Steps = 1L << 32;

    private readonly Camera camera;
    private readonly CameraFrame frame;
    private readonly PointBlocks points;
    private readonly Subject subject;
    private readonly ulong[] seen;
    private readonly Vector128<float>[]? stored;

    /// <summary>Where each block that the camera sees starts among the stored terms.</summary>
    private readonly int[] starts = [];

    /// <param name="seen">The points in the camera's sight. The view keeps the array, and may change it.</param>
    /// <param name="storesTerms">Whether to spend 28 bytes on each seen point, and not compute its terms at each use.</param>
    public InformationView(Camera camera, PointBlocks points, Subject subject, ulong[] seen, bool storesTerms)
    {
        this.camera = camera;
        this.points = points;
        this.subject = subject;
        this.seen = seen;
        frame = new CameraFrame(camera.Pose);
        subject.KeepFramed(camera, points, seen);
        if (!storesTerms)
            return;
        stored = new Vector128<float>[seen.Count(word => word != 0) * PerBlock];
        starts = new int[seen.Length];
        int start = 0;
        foreach (int block in Enumerable.Range(0, seen.Length).Where(SeesAnyOf))
        {
            starts[block] = start;
            Write(block, stored.AsSpan(start, PerBlock));
            start += PerBlock;
        }
    }

    public long Bytes => 256 + 8L * seen.Length + 4L * starts.Length + 16L * (stored?.Length ?? 0);

    public bool SeesAnyOf(int block) => seen[block] != 0;

    /// <param name="block">One of which the camera sees some.</param>
    /// <param name="scratch">Room for one block, which the result may occupy.</param>
    public ReadOnlySpan<Vector128<float>> TermsOf(int block, Span<Vector128<float>> scratch)
    {
        if (stored is not null)
            return stored.AsSpan(starts[block], PerBlock);
        scratch.Clear();
        Write(block, scratch);
        return scratch;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Write(int block, Span<Vector128<float>> cleared)
    {
        Span<float> numbers = MemoryMarshal.Cast<Vector128<float>, float>(cleared);
        ReadOnlySpan<Vec3> positions = points.Positions(block, stackalloc Vec3[PointBlocks.Size]);
        Lens lens = camera.Model.Lens;
        for (ulong bits = seen[block]; bits != 0; bits &= bits - 1)
        {
            int bit = BitOperations.TrailingZeroCount(bits);
            Span<float> terms = numbers[((bit >> 2) * PerGroup * Lanes + (bit & 3))..];
            Accuracy.WriteInformation(lens, frame, frame.ToCamera(positions[bit]), terms, stride: Lanes);
            int facings = subject.Facings == 1 ? 1 : subject.FacingsSeenFrom(camera.Pose.Position, positions[bit]);
            terms[Accuracy.TermCount * Lanes] = BitConverter.Int32BitsToSingle(facings);
        }
        for (int group = 0; group < Groups; group++)
        {
            foreach (ref Vector128<float> term in cleared.Slice(group * PerGroup, Accuracy.TermCount))
                term = Vector128.Floor(term * Steps) * (1 / Steps);
        }
    }
}
