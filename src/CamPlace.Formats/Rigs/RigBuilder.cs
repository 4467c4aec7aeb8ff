using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Core.Placing;
using CamPlace.Formats.Files;

namespace CamPlace.Formats.Rigs;

/// <summary>Checks the cameras that a file describes, and gives each its model. A <c>location</c> is a file and line.</summary>
internal sealed class RigBuilder(IReadOnlyList<CameraModel> models)
{
    public const int MaxCameras = 2000;
    public const int MaxSide = 16_384;

    private const double MaxMetres = 1e5;

    private readonly List<Camera> cameras = [];
    private readonly HashSet<string> names = [];

    /// <summary>An unnamed camera is called by its place in the file, or by a free number if another has that name.</summary>
    public IReadOnlyList<Camera> Cameras(string path)
    {
        if (cameras.Count == 0)
            throw new InputException($"{path}: it lists no camera. Add at least one.");
        return Placer.Name([
            .. cameras.Select((camera, i) =>
                camera.Name == "" && !names.Contains($"cam{i + 1}") ? camera with { Name = $"cam{i + 1}" } : camera
            ),
        ]);
    }

    /// <summary>The model of OpenCV's coefficients; null for a pinhole.</summary>
    public static LensModel? Distortion(string location, IReadOnlyList<double> coefficients, bool isFisheye)
    {
        const double MaxCoefficient = 1e9;
        if (!coefficients.All(coefficient => Math.Abs(coefficient) <= MaxCoefficient))
            throw new InputException($"{location}: a distortion coefficient is beyond {MaxCoefficient:0e0}. Check its exponent.");
        try
        {
            return LensModel.FromOpenCv(coefficients, isFisheye);
        }
        catch (ArgumentException wrong)
        {
            throw new InputException($"{location}: {wrong.Message}", wrong);
        }
    }

    public static int Side(string location, double pixels) =>
        pixels is >= 1 and <= MaxSide && double.IsInteger(pixels)
            ? (int)pixels
            : throw new InputException(
                $"{location}: an image cannot be {pixels} pixels across. Give a whole number from 1 to {MaxSide}."
            );

    public static Lens Checked(string location, Lens lens)
    {
        if (!(lens.CentreX >= 0 && lens.CentreX <= lens.Width && lens.CentreY >= 0 && lens.CentreY <= lens.Height))
        {
            throw new InputException(
                $"{location}: the principal point lies outside the image. Give it in pixels from the top left."
            );
        }
        if (!IsPinhole(lens.Width, lens.FocalX) || !IsPinhole(lens.Height, lens.FocalY))
        {
            throw new InputException(
                $"{location}: the field of view is not within {Lens.FieldLimitsDeg.Min}° to {Lens.FieldLimitsDeg.Max}°, "
                    + "which a pinhole camera can model. Check the lens; focal lengths are in pixels."
            );
        }
        return lens;

        static bool IsPinhole(int side, double focal) =>
            Lens.FieldLimitsDeg.Contains(double.RadiansToDegrees(2 * Math.Atan(side / 2.0 / focal)));
    }

    /// <summary>The lens at another field of view, with its principal point and the shape of its pixels kept.</summary>
    public static Lens Zoomed(string location, Lens lens, double fieldOfView)
    {
        (double widest, Func<int, int, double, Lens>? ideal) = lens.Model switch
        {
            null => (Math.PI - 1e-9, null),
            Panorama => (Math.Tau, Lens.Panoramic),
            Fisheye { Coefficients: [0, 0, 0, 0] } => (2 * Fisheye.WidestAngle, (Func<int, int, double, Lens>?)Lens.IdealFisheye),
            _ => throw new InputException($"{location}: fov_deg cannot change a lens with distortion. Remove it."),
        };
        if (!(fieldOfView > 0 && fieldOfView <= widest + 1e-12))
        {
            throw new InputException(
                $"{location}: the field of view is not within 0° to {double.RadiansToDegrees(widest):0}°, "
                    + "which this kind of lens can have. Check fov_deg."
            );
        }
        if (ideal is not null)
            return ideal(lens.Width, lens.Height, fieldOfView);

        double focal = Lens.FromFieldOfView(lens.Width, lens.Height, fieldOfView).FocalX;
        return lens with { FocalX = focal, FocalY = focal * (lens.FocalY / lens.FocalX) };
    }

    public CameraModel FirstModel => models[0];

    /// <summary>The model of a name, which may be empty.</summary>
    public CameraModel? Named(string name) => models.FirstOrDefault(model => TypedName.Key(model.Name) == TypedName.Key(name));

    public string ModelNames => string.Join(", ", models.Select(model => $"'{model.Name}'").Distinct());

    /// <summary>The model whose lens is most like the given one.</summary>
    public CameraModel Closest(Lens lens) =>
        models.MinBy(model =>
            Math.Abs(model.Lens.Width - lens.Width)
            + Math.Abs(model.Lens.Height - lens.Height)
            + Math.Abs(model.Lens.FieldOfView - lens.FieldOfView)
            + (BendsAlike(lens, model.Lens) ? 0 : 1e-3)
        )!;

    public void Add(string location, string name, Pose pose, CameraModel model, Lens lens, bool isFixed = false)
    {
        name = string.IsNullOrWhiteSpace(name) ? "" : name;
        if (cameras.Count == MaxCameras)
            throw new InputException($"{location}: more than the limit of {MaxCameras} cameras. Keep those of the rig only.");
        if (name != "" && !names.Add(name))
            throw new InputException($"{location}: an earlier camera is named '{name}' too. Give each its own name.");
        if (!(pose.Position.Length <= MaxMetres))
        {
            throw new InputException(
                $"{location}: the camera is over {MaxMetres / 1000} km from the scene. Use the scene's frame and units."
            );
        }
        cameras.Add(new(WithLens(model, lens), pose) { Name = name, IsFixed = isFixed });
    }

    /// <summary>A lens of another size is simulated with no more pixels than the model's own.</summary>
    public static CameraModel WithLens(CameraModel model, Lens lens)
    {
        Lens own = model.Lens;
        if ((lens.Width, lens.Height) == (own.Width, own.Height))
        {
            // A file holds fewer digits than a double.
            double change =
                Math.Abs(lens.FocalX - own.FocalX)
                + Math.Abs(lens.FocalY - own.FocalY)
                + Math.Abs(lens.CentreX - own.CentreX)
                + Math.Abs(lens.CentreY - own.CentreY);
            return change < 1e-8 && BendsAlike(lens, own) ? model : model with { Lens = lens };
        }

        double shrink = Math.Sqrt((double)model.SimulatedLens.Width * model.SimulatedLens.Height / lens.Width / lens.Height);
        return model with { Lens = lens, SimulatedSize = shrink < 1 ? (Shrunk(lens.Width), Shrunk(lens.Height)) : null };

        int Shrunk(int side) => Math.Max(1, (int)Math.Round(side * shrink));
    }

    /// <summary>Whether a file's lens has a model's distortion. A file may not say where a fisheye's image ends.</summary>
    private static bool BendsAlike(Lens read, Lens ofModel)
    {
        var one = LensEntry.Of(read);
        var other = LensEntry.Of(ofModel);
        return one.Model == other.Model
            && (one.LimitRad is null || (one.LimitRad, one.RangeAlongAxis) == (other.LimitRad, other.RangeAlongAxis))
            && (one.Distortion ?? []).Count == (other.Distortion ?? []).Count
            && (one.Distortion ?? []).Zip(other.Distortion ?? []).All(pair => Math.Abs(pair.First - pair.Second) < 1e-12);
    }
}
