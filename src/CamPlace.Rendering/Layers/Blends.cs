using System.Numerics;
using System.Runtime.CompilerServices;
using CamPlace.Core.Imaging;

namespace CamPlace.Rendering.Layers;

/// <summary>How a surface is blended into a pixel. Each kind is a struct, so the rasterizer is compiled once for each.</summary>
internal interface IBlend
{
    static abstract bool NearestWins { get; }

    /// <param name="surface">The surface's nearness; zero where it does not cover the pixel.</param>
    static abstract Vector<float> Over(Vector<float> pixel, Vector<float> surface);
}

/// <summary>The nearest surface wins.</summary>
internal readonly struct DepthBlend : IBlend
{
    public static bool NearestWins => true;

    [MethodImpl(Lanes.Inline)]
    public static Vector<float> Over(Vector<float> pixel, Vector<float> surface) => Lanes.Max(surface, pixel);
}

/// <summary>
/// A surface in front of the background masks the whole ray. All that lies under the mask is then culled as hidden.
/// </summary>
internal readonly struct SilhouetteBlend : IBlend
{
    public static bool NearestWins => false;

    [MethodImpl(Lanes.Inline)]
    public static Vector<float> Over(Vector<float> pixel, Vector<float> surface) =>
        Lanes.Max(Vector.AsVectorSingle(Vector.GreaterThan(surface, pixel)) & Lanes.All(float.PositiveInfinity), pixel);
}
