using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Core.Placing;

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
    public IReadOnlyList<Camera> Cameras() =>
        Placer.Name([
            .. cameras.Select((camera, i) =>
                camera.Name == "" && !names.Contains($"cam{i + 1}") ? camera with { Name = $"cam{i + 1}" } : camera
            ),
        ]);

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
    public static Lens Zoomed(Lens lens, double fieldOfView)
    {
        double focal = Lens.FromFieldOfView(lens.Width, lens.Height, fieldOfView).FocalX;
        return lens with { FocalX = focal, FocalY = focal * (lens.FocalY / lens.FocalX) };
    }

    public CameraModel FirstModel => models[0];

    /// <summary>The model of a name, which may be empty.</summary>
    public CameraModel? Named(string name) =>
        models.FirstOrDefault(model => model.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public string ModelNames => string.Join(", ", models.Select(model => $"'{model.Name}'").Distinct());

    /// <summary>The model whose lens is most like the given one.</summary>
    public CameraModel Closest(Lens lens) =>
        models.MinBy(model =>
            Math.Abs(model.Lens.Width - lens.Width)
            + Math.Abs(model.Lens.Height - lens.Height)
            + Math.Abs(model.Lens.FieldOfView - lens.FieldOfView)
        )!;

    public void Add(string location, string name, Pose pose, CameraModel model, Lens lens)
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
        cameras.Add(new(WithLens(model, lens), pose) { Name = name });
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
            return change < 1e-8 ? model : model with { Lens = lens };
        }

        double shrink = Math.Sqrt((double)model.SimulatedLens.Width * model.SimulatedLens.Height / lens.Width / lens.Height);
        return model with { Lens = lens, SimulatedSize = shrink < 1 ? (Shrunk(lens.Width), Shrunk(lens.Height)) : null };

        int Shrunk(int side) => Math.Max(1, (int)Math.Round(side * shrink));
    }
}
