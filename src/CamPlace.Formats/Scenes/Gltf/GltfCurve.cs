using System.Numerics;
using SharpGLTF.Schema2;

namespace CamPlace.Formats.Scenes.Gltf;

/// <summary>
/// The keys of one animated property, interpolated as in appendix C of the glTF 2.0 specification.
/// SharpGLTF's own sampler does not scale a cubic spline's tangents by the time between its keys.
/// </summary>
internal sealed class GltfCurve
{
    private const string Step = "STEP";
    private const string Cubic = "CUBICSPLINE";

    private readonly float[] times;
    private readonly float[] values;
    private readonly string? interpolation;
    private readonly bool isRotation;
    private readonly int width;

    public GltfCurve(Accessor input, Accessor output, string? interpolation)
    {
        this.interpolation = interpolation;
        isRotation = output.Dimensions == DimensionType.VEC4;
        times = [.. input.AsScalarArray()];
        values = output.Dimensions switch
        {
            DimensionType.VEC4 => [.. output.AsVector4Array().SelectMany(v => (float[])[v.X, v.Y, v.Z, v.W])],
            DimensionType.VEC3 => [.. output.AsVector3Array().SelectMany(v => (float[])[v.X, v.Y, v.Z])],
            _ => [.. output.AsScalarArray()],
        };

        // A cubic key is the tangent that arrives, the value, and the tangent that leaves.
        int rows = times.Length * (interpolation == Cubic ? 3 : 1);
        width = rows > 0 && values.Length % rows == 0
            ? values.Length / rows
            : throw new InvalidDataException($"accessor {output.LogicalIndex} lacks a value for some key of its animation");
    }

    public float End => times[^1];

    /// <summary>The property's numbers. Before the first key and after the last, it stands still.</summary>
    public float[] At(float time)
    {
        int key = Math.Max(0, Array.FindLastIndex(times, start => start <= time));
        float[] from = Value(key);
        if (interpolation == Step || key == times.Length - 1 || time <= times[key])
            return from;

        float[] to = Value(key + 1);
        float gap = times[key + 1] - times[key];
        float t = (time - times[key]) / gap;
        if (interpolation == Cubic)
            return Hermite(from, Row(3 * key + 2), to, Row(3 * key + 3), gap, t);
        if (!isRotation)
            return [.. from.Zip(to, (a, b) => float.Lerp(a, b, t))];

        var turn = Quaternion.Slerp(Rotation(from), Rotation(to), t);
        return [turn.X, turn.Y, turn.Z, turn.W];
    }

    /// <summary>Quantized keys, and points of a spline, are not quite of unit length.</summary>
    public static Quaternion Rotation(float[] xyzw) => Quaternion.Normalize(new Vector4(xyzw).AsQuaternion());

    private static float[] Hermite(float[] from, float[] leaving, float[] to, float[] arriving, float gap, float t)
    {
        float blend = t * t * (3 - 2 * t);
        float Component(int i) =>
            float.Lerp(from[i], to[i], blend) + gap * t * (1 - t) * ((1 - t) * leaving[i] - t * arriving[i]);
        return [.. Enumerable.Range(0, from.Length).Select(Component)];
    }

    private float[] Value(int key) => Row(interpolation == Cubic ? 3 * key + 1 : key);

    private float[] Row(int row) => values[(row * width)..((row + 1) * width)];
}
