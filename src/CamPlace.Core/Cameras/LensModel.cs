using CamPlace.Core.Geometry;

namespace CamPlace.Core.Cameras;

/// <summary>
/// How a lens that is no pinhole bends its rays. It maps a point of the camera's frame to coordinates (x, y) that a pinhole
/// would give as (X / Z, Y / Z); <see cref="Lens"/> then scales them by the focal lengths and adds the principal point.
/// </summary>
public abstract record LensModel
{
    private protected LensModel() { }

    /// <summary>The largest angle from the axis that the model holds, in radians. The image ends there.</summary>
    public abstract double MaxAngle { get; }

    /// <summary>Whether <see cref="MaxAngle"/> is where a polynomial turns back, and not a limit by design.</summary>
    public virtual bool TurnsBack => false;

    /// <summary>Whether depth, and so a camera's range, runs along the ray. Otherwise it runs along the axis.</summary>
    public abstract bool MeasuresAlongRay { get; }

    /// <summary>The model of OpenCV's distortion coefficients; null for a pinhole.</summary>
    /// <param name="isFisheye">Whether they are those of its fisheye module.</param>
    /// <exception cref="ArgumentException">No model has them. The message gives the cause and the remedy.</exception>
    public static LensModel? FromOpenCv(IReadOnlyList<double> coefficients, bool isFisheye)
    {
        const double LeastAngle = Math.PI / 180;
        bool areZero = coefficients.All(coefficient => coefficient == 0);
        int modelled = isFisheye ? 4 : 8;
        if (!areZero && (coefficients.Count is < 4 or 6 or 7 || (isFisheye && coefficients.Skip(4).Any(k => k != 0))))
        {
            string wanted = isFisheye ? "A fisheye has 4: k1 to k4" : "OpenCV has 4, 5 or 8: k1, k2, p1, p2, k3, then k4 to k6";
            throw new ArgumentException($"there are {coefficients.Count} distortion coefficients. {wanted}.");
        }
        if (coefficients.Skip(modelled).Any(coefficient => coefficient != 0))
            throw new ArgumentException("thin prism and tilt terms are not modelled. Calibrate again without them.");

        double[] k = [.. coefficients, .. new double[modelled]];
        LensModel? model =
            isFisheye ? new Fisheye(k[0], k[1], k[2], k[3])
            : areZero ? null
            : new RadialTangential(k[0], k[1], k[2], k[3], k[4], k[5], k[6], k[7]);
        return model?.MaxAngle < LeastAngle
            ? throw new ArgumentException("this distortion turns back within 1° of the axis. Check the coefficients' order.")
            : model;
    }

    /// <summary>Whether the model holds the direction of a point.</summary>
    internal abstract bool Holds(Vec3 point);

    internal abstract (double X, double Y) Project(Vec3 point);

    /// <summary>The derivatives of <see cref="Project"/> by the point.</summary>
    internal abstract (Vec3 OfX, Vec3 OfY) Gradients(Vec3 point);

    /// <summary>The unit ray through some coordinates. Beyond the rim, it is the nearest ray on the rim.</summary>
    internal abstract Vec3 Unproject(double x, double y);

    /// <summary>How far coordinates lie within the rim where the model ends; negative beyond it.</summary>
    internal abstract double DistanceToRim(double x, double y);
}
