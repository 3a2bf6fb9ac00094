"""The words from which the samples' people and titles are made up. Any likeness to real ones is chance."""

# Given names, family names, and the zones from which such a person might join online.
PEOPLE = (
    ("Ada Chidi Efua Folake Kwame Ngozi Tendai Wanjiru", "Okafor Mensah Adeyemi Kamau Dlamini Boateng Mutasa",
     ("Africa/Lagos", "Africa/Nairobi")),
    ("Astrid Bjørn Elin Henrik Liisa Per Sigrid Tove", "Lind Nyström Halvorsen Virtanen Kjær Ekdahl Rautio",
     ("Europe/Helsinki",)),
    ("Anika Deepak Farhan Ishani Kavya Nikhil Priya Rohan", "Raman Chatterjee Kulkarni Siddiqui Menon Bhandari Gill",
     ("Asia/Kolkata",)),
    ("Bo Chen Haruto Jiwoo Mei Naoki Sora Yuna", "Takeda Zhang Morikawa Huang Seong Nguyen Fujii",
     ("Asia/Tokyo", "Asia/Singapore")),
    ("Beatriz Camila Diego Inês Joaquín Lucía Mateo Rafael", "Quiroga Teixeira Salazar Ibáñez Carvalho Montoya Paredes",
     ("America/Sao_Paulo", "America/Bogota")),
    ("Alice Callum Erin Grace Miles Niamh Owen Tess", "Whitlock Pryce Donnelly Ashby Kerrigan Fairbairn Holt",
     ("America/Los_Angeles", "America/New_York", "Australia/Sydney")),
    ("Amir Dalia Emre Hana Karim Leyla Samira Yusuf", "Haddad Demirci Farouk Nasser Rahimi Özkan Mansour",
     ("Asia/Dubai",)),
    ("Aneta Clément Giulia Jonas Marta Pavel Sanne Zoltán", "Kowalik Marchetti Dufresne Novák Brandt Verhoeven Szabó",
     ("America/Toronto",)),
)  # fmt: skip

PATTERNS = (
    "{method} for {subject}",
    "{method} for {subject}",
    "{subject} with {method}",
    "Rethinking {subject} through {method}",
    "{subject}: the case for {method}",
    "{method} in practice: {subject}",
    "{subject} at scale, using {method}",
    "What {method} can and cannot do for {subject}",
    "{method} for {subject}: lessons from a pilot",
    "A field study of {method} in {subject}",
    "{subject} under uncertainty, with {method}",
)

# Track -> its methods and its subjects.
TOPICS = {
    "Healthcare": (
        "queueing theory; patient-flow simulation; robust optimisation; Markov modelling",
        "operating theatre planning; ambulance dispatch; blood bank stocking; outpatient booking; hospital discharge",
    ),
    "Vehicle Routing": (
        "branch-and-price; large neighbourhood search; route clustering; dynamic programming",
        "same-day delivery; electric van fleets; winter gritting; school bus routes; waste collection",
    ),
    "Public Transport": (
        "periodic timetabling; smart-card data; network design; delay propagation analysis",
        "night bus networks; rail disruption; bike-share rebalancing; rural ride pooling; ferry connections",
    ),
    "Energy Systems": (
        "stochastic programming; Benders decomposition; price signalling; scenario reduction",
        "grid battery siting; offshore wind maintenance; district heating; hydro reservoir release; home charging",
    ),
    "Climate and Land": (
        "multi-criteria analysis; real options theory; spatial optimisation; adaptive planning",
        "flood defence; wildlife corridors; peatland restoration; drought planning; wildfire response",
    ),
    "Supply Chains": (
        "demand pooling; dual sourcing; contract design; stress testing",
        "spare parts supply; fresh food distribution; product returns; port congestion; vaccine cold chains",
    ),
    "Machine Learning": (
        "reinforcement learning; active learning; graph embedding; decision-focused training",
        "solver tuning; warehouse picking; fault detection; traffic signal control; credit decisions",
    ),
    "Forecasting": (
        "hierarchical reconciliation; quantile regression; expert judgement; model averaging",
        "call centre demand; solar output; retail promotions; emergency admissions; tourist arrivals",
    ),
    "Integer Programming": (
        "symmetry breaking; column generation; cut selection; Lagrangian relaxation",
        "bin packing; facility location; lot sizing; graph colouring; kidney exchange",
    ),
    "Metaheuristics": (
        "simulated annealing; tabu search; ruin and recreate; landscape analysis",
        "container loading; job shops; shelf layout; frequency assignment; cutting stock",
    ),
    "Timetabling": (
        "constraint programming; fair division; preference learning; logic-based decomposition",
        "nurse rostering; examination timetables; football fixtures; airline crew pairing; telescope time",
    ),
    "Simulation": (
        "agent-based modelling; digital twinning; variance reduction; system dynamics",
        "airport security; stadium evacuation; court backlogs; chip fabrication; epidemic control",
    ),
    "Humanitarian Logistics": (
        "pre-positioning; satellite imagery; equity weighting; drone mapping",
        "earthquake relief; food bank supply; shelter location; mobile clinics; water trucking",
    ),
    "Markets and Pricing": (
        "auction design; choice modelling; bandit learning; matching theory",
        "hotel room pricing; school admissions; airport slots; parking permits; ticket resale",
    ),
}

TUTORIALS = (
    "Modelling from scratch, part 1: from a story to equations",
    "Modelling from scratch, part 2: making it solve",
    "Modelling from scratch, part 3: earning the client's trust",
    "Experiments that others can repeat",
    "Drawing uncertainty for decision makers",
    "Writing your first grant proposal",
)
