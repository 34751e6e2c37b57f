using YardController.Firmware.Model;

namespace YardController.Firmware.Host.Terminal;

/// <summary>Reads from a request a cut's description, or which listed cut is meant, a piece at a time.</summary>
public sealed class CutReader(Controller controller, Request request, LineWriter output, DraftCut draft)
{
    public const int MaxNumber = 9999;

    private const int WordsPerWagon = 3;
    private const int CutsPerPiece = 32;
    private const int LeastMmPerAxle = 1500;
    private const int LeastWagonMm = 6000;
    private const int MostWagonMm = 90_000;
    private const int LeastKgPerAxle = 2500;
    private const int MostKgPerAxle = 40_000;

    /// <summary>Each wagon's length is rounded to a centimetre, which can add up.</summary>
    private const int RoundingMm = 5 * CutList.MaxWagons;

    /// <summary>The serial that <see cref="Find"/> found.</summary>
    public int Found;

    /// <summary>In the order of their flags, from 1.</summary>
    private readonly long[] handlings = [Request.KeyOf("care"), Request.KeyOf("no-hump"), Request.KeyOf("protect")];
    private readonly string wagonUsage = "AXLES/METRES/TONNES for each of 1 to 8 wagons";
    private readonly string tooLong = "the cut is % m long, and the yard takes % m";
    private readonly string tooManyAxles = "the cut has % axles, and % are the most";
    private readonly string unheldLine = "unheld cut=% wagon=% no_hump=%: the retarders on its way cannot hold %";
    private readonly string overlongLine = "overlong cut=% wagon_mm=% no_hump=1: the yard takes % m, so that wagon must be set aside";
    private readonly string tooHeavy = "that wagon";
    private readonly string tooUneven = "it without lifting its lightest wagon; part it";
    private int waivedNumber;
    private int nextWord;
    private int axles;
    private int lengthMm;
    private int longestMm;

    /// <summary>Reads <c>NUMBER TRACK [care|no-hump|protect] AXLES/METRES/TONNES...</c> into the draft.</summary>
    /// <returns>Whether another piece follows.</returns>
    public bool Read(int firstWord, bool firstPiece)
    {
        if (firstPiece)
        {
            ReadHead(firstWord);
        }
        else if (nextWord >= request.Count)
        {
            return CheckHolding(keepBack: true);
        }
        else
        {
            ReadWagon();
        }

        if (nextWord < request.Count)
        {
            return true;
        }

        int mostMm = controller.Hump!.Yard.MaxCutLengthMm;
        if (draft.Flags < CutList.NoHump && longestMm > mostMm + RoundingMm && axles <= CutList.MaxAxles && !request.Failed)
        {
            // Parting the cut would not help, and a refusal would cancel the whole train.
            draft.ForbidHumping();
            output.Say(overlongLine).Number(draft.Number).Number(longestMm).Thousandths(mostMm);
        }
        else if (draft.Flags < CutList.NoHump && lengthMm > mostMm + RoundingMm)
        {
            request.FailLine(ErrorCode.Refused).Text(tooLong).Thousandths(lengthMm).Thousandths(mostMm);
        }
        else if (axles > CutList.MaxAxles)
        {
            request.FailLine(ErrorCode.Refused).Text(tooManyAxles).Number(axles).Number(CutList.MaxAxles);
        }

        return BeginHolding();
    }

    /// <summary>The next cut that is described or rerouted is not held against its retarders, if it has this number.</summary>
    public void Waive(int number) => waivedNumber = request.Failed ? 0 : number;

    /// <summary>Warns if the retarders on the way to the track in a word cannot hold the cut that was found.</summary>
    /// <returns>Whether another piece follows.</returns>
    public bool CheckRoute(int word, bool firstPiece)
    {
        if (!firstPiece)
        {
            return CheckHolding(keepBack: false);
        }

        controller.List.Describe(Found, request.Track(word, controller.Hump!.Yard), draft);
        return BeginHolding();
    }

    /// <summary>Looks, from a serial on, for the first cut with the number in a word. <c>@N</c> names a serial itself.</summary>
    /// <returns>Whether another piece follows.</returns>
    public bool Find(int word, int firstSerial, bool firstPiece)
    {
        var list = controller.List;
        Found = firstPiece || Found < firstSerial ? firstSerial : Found;
        if (request.Line[request.Start[word]] == '@')
        {
            Found = request.Number(word, 0, int.MaxValue);
        }
        else
        {
            int number = request.Number(word, 1, MaxNumber);
            ushort[] numbers = list.Number;
            int serial = Found;
            int end = serial + CutsPerPiece < list.End ? serial + CutsPerPiece : list.End;
            while (serial < end && numbers[serial & CutList.Mask] != number)
            {
                serial++;
            }

            Found = serial;
            if (serial == end && end < list.End)
            {
                return true;
            }
        }

        if (Found < firstSerial || Found >= list.End)
        {
            request.FailAt(ErrorCode.NoSuchCut, word);
        }

        return false;
    }

    /// <returns>Whether the draft needs the check.</returns>
    private bool BeginHolding()
    {
        bool waived = waivedNumber == draft.Number;
        waivedNumber = 0;
        controller.Hump!.Holding.Begin();

        // A single wagon's first look fits into the piece in hand. Its line is short, and a pasted list would outrun a further piece.
        return !waived && draft.Flags < CutList.NoHump && (draft.Wagons > 1 || controller.Hump.Holding.Step(draft));
    }

    /// <summary>Such a line is not refused, since hosts that know nothing of the check would lose their whole train by it.</summary>
    /// <param name="keepBack">Whether a cut that fails is made a no-hump cut, before which the push stops.</param>
    private bool CheckHolding(bool keepBack)
    {
        HoldingCheck holding = controller.Hump!.Holding;
        if (holding.Step(draft))
        {
            return true;
        }

        if (holding.HeavyWagon > 0 || holding.MustBeParted)
        {
            draft.ForbidHumping();
            output.Say(unheldLine).Number(draft.Number).Number(holding.HeavyWagon).Flag(keepBack).Text(holding.MustBeParted ? tooUneven : tooHeavy);
        }

        return false;
    }

    private void ReadHead(int word)
    {
        int number = request.Number(word, 1, MaxNumber);
        int track = request.Track(word + 1, controller.Hump!.Yard);
        axles = lengthMm = longestMm = 0;
        nextWord = word + 2;
        int flags = request.Key(nextWord) == -1 ? 0 : request.Choice(nextWord++, handlings) + 1;
        draft.Begin(number, track, flags);

        int words = request.Count - nextWord;
        if (words <= 0 || words % WordsPerWagon != 0 || words > WordsPerWagon * CutList.MaxWagons)
        {
            request.FailLine(ErrorCode.Usage).Text(wagonUsage);
        }
    }

    private void ReadWagon()
    {
        int count = request.Number(nextWord, -int.MaxValue, int.MaxValue);
        if (count < 2 || count > CutList.MaxWagonAxles)
        {
            request.FailAt(ErrorCode.BadAxles, nextWord);
            return;
        }

        int leastMm = count * LeastMmPerAxle;
        int wagonMm = request.Thousandths(nextWord + 1, leastMm > LeastWagonMm ? leastMm : LeastWagonMm, MostWagonMm);
        int massKg = request.Thousandths(nextWord + 2, count * LeastKgPerAxle, count * MostKgPerAxle);
        draft.AddWagon(count, (wagonMm + 5) / 10, (massKg + 5) / 10);
        axles += count;
        lengthMm += wagonMm;
        longestMm = wagonMm > longestMm ? wagonMm : longestMm;
        nextWord += WordsPerWagon;
    }
}
